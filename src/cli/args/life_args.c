#include "cli/args/life_args.h"

#include "core/text.h"
#include "forest/growth/life.h"

#include <string.h>

static const char *read_within(const char *text, double least, double most, float *target,
                               const char *expected) {
    double number;
    bool is_right = weald_parse_within(text, least, most, &number);
    *target = is_right ? (float)number : NAN;
    return is_right ? NULL : expected;
}

static const char *read_dbh(const char *text, void *target) {
    return read_within(text, 0, 2000, target, "centimetres, from 0 to 2000");
}

static const char *read_crown_radius(const char *text, void *target) {
    return read_within(text, 0.01, 100, target, "metres, from 0.01 to 100");
}

static const char *read_crown_base(const char *text, void *target) {
    return read_within(text, 0, 1000, target, "metres, from 0 to 1000");
}

static const char *read_share(const char *text, void *target) {
    return read_within(text, 0, 1, target, "a number from 0 to 1");
}

static const char *read_light(const char *text, void *target) {
    double towards[2];
    if (read_numbers(text, ',', towards, 2) != 2 || hypot(towards[0], towards[1]) > 1) {
        return "EAST,NORTH of a length up to 1, such as 0.6,-0.8";
    }
    *(vec2s *)target = (vec2s){{(float)towards[0], -(float)towards[1]}};
    return NULL;
}

static const char *read_state(const char *text, void *target) {
    static const char *const states[] = {"alive", "snag", "log", "stump"};
    int state = read_word(text, states, WEALD_COUNT(states));
    *(weald_plant_state *)target = (weald_plant_state)weald_max(state, 0);
    return state >= 0 ? NULL : "alive, snag, log or stump";
}

static const char *read_years(const char *text, void *target) {
    const double oldest = 1000;
    double first, last = NAN;
    const char *rest = weald_scan_number(text, &first);
    if (!rest || first < 0 || first > oldest ||
        (*rest &&
         !(strncmp(rest, "..", 2) == 0 && weald_parse_within(rest + 2, 0, oldest, &last)))) {
        return "an age from 0 to 1000 years, or two such as 5..150";
    }
    float *years = target;
    years[0] = (float)first;
    years[1] = (float)last;
    return NULL;
}

void life_add_flags(life_args *arguments, flag_set *flags) {
    *arguments = (life_args){.life = weald_tree_life_timeless(), .years = {NAN, NAN}};
    weald_tree_life *life = &arguments->life;
    life->crowding = life->decay = NAN;
    flags_add(flags, "--years", "A[..B]", read_years, arguments->years,
              "the sizes of a leading tree of that age; a range draws one tree through its life");
    flags_add(flags, "--growth", "PROFILE", read_text, &arguments->profile,
              "the growth profile for --years (default: the one named as the model is)");
    flags_add(flags, "--dbh", "CM", read_dbh, &life->dbh, "the trunk's diameter at 1.3 m");
    flags_add(flags, "--crown-radius", "M", read_crown_radius, &life->crown_radius,
              "half the crown's mean width");
    flags_add(flags, "--crown-base", "M", read_crown_base, &life->crown_base,
              "the height of the lowest leaf");
    flags_add(flags, "--crowding", "SHARE", read_share, &life->crowding,
              "0 in the open (default) to 1 inside a stand");
    flags_add(flags, "--light", "EAST,NORTH", read_light, &life->light,
              "lean towards the open side, as at an edge");
    flags_add(flags, "--state", "STATE", read_state, &life->state,
              "alive (default), snag, log or stump");
    flags_add(flags, "--decay", "SHARE", read_share, &life->decay,
              "of dead wood: 0 fresh (default) to 1 nearly gone");
    flags_add(flags, "--charred", NULL, read_switch, &life->is_charred, "dead wood that has burnt");
}

exit_status life_settle(life_args *arguments, float *height, studio_request *request,
                        invocation *call) {
    weald_tree_life *life = &arguments->life;
    bool has_years = !isnan(arguments->years[0]);
    if (life->state == WEALD_PLANT_ALIVE && (life->is_charred || !isnan(life->decay))) {
        return call_wrong(call, "--decay and --charred are for dead wood; add --state");
    }
    if (arguments->profile && !has_years) {
        return call_wrong(call, "--growth needs an age; add --years");
    }
    if (request->count == 1 && !isnan(arguments->years[1])) {
        return call_wrong(call, "--years: a range needs a row of trees; add --count");
    }
    if (has_years && !isnan(request->grow.age)) {
        return call_wrong(call, "--years sets the model's age too; leave out --age");
    }
    if (has_years || !isnan(life->crowding) || !weald_tree_life_is_timeless(life)) {
        life->height = *height;
        *height = NAN;
    }
    life->crowding = fmaxf(life->crowding, 0);
    life->decay = fmaxf(life->decay, 0);
    request->grow.life = *life;
    return STATUS_DONE;
}

/* One of the stand's leaders, on the profile's own site, which nothing ever kills. */
static weald_plant leader_at(const weald_growth_curve *curve, uint32_t seed, float crowding,
                             float age) {
    const float rank = 50;
    weald_life life = {.yield = weald_yield_on(curve, curve->profile->site_index, 1),
                       .key = seed,
                       .rank = rank,
                       .is_planted = true,
                       .exposure.openness = 1 - crowding};
    weald_life_run(&life, INFINITY);
    life.death = INFINITY;
    weald_plant plant = {0};
    weald_life_at(&life, age, &plant);
    return plant;
}

static float given_or(float given, float fallback) {
    return isnan(given) ? fallback : given;
}

static void fill_lives(life_args *arguments, const weald_growth_curve *curve,
                       studio_request *request) {
    float first = arguments->years[0], last = given_or(arguments->years[1], first);
    bool is_one_tree = !isnan(arguments->years[1]);
    for (int i = 0; i < request->count; i++) {
        /* A tree changes fastest while it is young. */
        float share = glm_pow2((float)i / (float)weald_max(request->count - 1, 1));
        weald_tree_life life = arguments->life;
        uint32_t seed = request->grow.seed + (is_one_tree ? 0 : (uint32_t)i);
        weald_plant plant = leader_at(curve, seed, life.crowding, weald_mix(first, last, share));
        life.height = given_or(life.height, plant.height);
        life.dbh = given_or(life.dbh, plant.dbh);
        life.crown_radius = given_or(life.crown_radius, plant.crown_radius);
        life.crown_base = given_or(life.crown_base, plant.crown_base / plant.height * life.height);
        weald_grow_options *tree = &arguments->row[i];
        *tree = request->grow;
        tree->seed = seed;
        tree->age = plant.maturity;
        tree->life = life;
    }
    request->grow = arguments->row[0];
    request->row = arguments->row;
}

bool life_follow_profile(life_args *arguments, const char *model_path, studio_request *request,
                         invocation *call) {
    if (isnan(arguments->years[0])) {
        return true;
    }
    const char *file = weald_path_leaf(model_path);
    weald_path name = arguments->profile ? weald_path_format("%s", arguments->profile)
                                         : weald_path_format("%.*s", (int)strcspn(file, "."), file);
    weald_growth_profile profile;
    weald_growth_curve curve = {0};
    bool loaded = weald_growth_profile_load(name.text, arguments->profile ? "." : model_path,
                                            &profile, &call->context, &call->error) &&
                  weald_growth_curve_create(&curve, &profile, &call->error);
    if (loaded) {
        fill_lives(arguments, &curve, request);
    } else {
        weald_error_locate(&call->error, "--growth");
    }
    weald_growth_curve_free(&curve);
    return loaded;
}
