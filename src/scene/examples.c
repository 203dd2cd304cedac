#include "scene/examples.h"

#include "forest/growth/life.h"
#include "scene/projection.h"

/* Statures are heights over the profile's site index. */
static const float TALLEST_SEEDLING = 0.07F, TALLEST_SAPLING = 0.24F, TALLEST_POLE = 0.55F;
static const float TALLEST_SHRUB_SEEDLING = 0.25F;

static const struct {
    const char *name;
    float stature, openness;
    weald_plant_state state;
} FORMS[WEALD_FORMS] = {
    [WEALD_FORM_SEEDLING] = {"seedling", 0.045F, 0, WEALD_PLANT_ALIVE},
    [WEALD_FORM_OPEN_GROWN] = {"open_grown", 0.65F, 0.7F, WEALD_PLANT_ALIVE},
    [WEALD_FORM_SNAG] = {"snag", 0.7F, 0, WEALD_PLANT_SNAG},
    [WEALD_FORM_SAPLING] = {"sapling", 0.14F, 0, WEALD_PLANT_ALIVE},
    [WEALD_FORM_POLE] = {"pole", 0.4F, 0, WEALD_PLANT_ALIVE},
    [WEALD_FORM_FOREST_GROWN] = {"forest_grown", 0.85F, 0, WEALD_PLANT_ALIVE},
    [WEALD_FORM_LOG] = {"log", 0.7F, 0, WEALD_PLANT_LOG},
    [WEALD_FORM_STUMP] = {"stump", 0.7F, 0, WEALD_PLANT_STUMP},
};

const char *weald_form_name(weald_form form) {
    return FORMS[form].name;
}

static bool is_shrub(const weald_growth_profile *profile) {
    return profile->crown_base == 0;
}

/* ---- Choosing examples ---- */

static weald_plant timeless_example(int age) {
    return (weald_plant){
        .height = 20, /* Any height will do: examples are measured in heights. */
        .seed = (uint32_t)age + 1,
        .maturity = ((float)age + 0.5F) / WEALD_AGES,
        .age = NAN,
        .dbh = NAN,
        .crown_radius = NAN,
        .crown_base = NAN,
    };
}

/* A tree of the upper canopy, in the year when its stand reaches the form's stature. */
static weald_plant growing_example(const weald_growth_curve *curve, weald_form form) {
    const weald_growth_profile *profile = curve->profile;
    const float most_rank = 400, least_dbh = 5, midway_decay = 0.35F;
    bool is_small_shrub = is_shrub(profile) && form == WEALD_FORM_SEEDLING;
    float height = profile->site_index * (is_small_shrub ? 0.2F : FORMS[form].stature);
    weald_yield yield = weald_yield_on(curve, profile->site_index, 1);
    float age = 1;
    while (age < (float)curve->last_year && weald_yield_at(&yield, age).height < height) {
        age++;
    }
    weald_life life = {
        yield,
        .key = form,
        .rank = fminf(1 / (3 * weald_yield_at(&yield, age).space + FLT_MIN), most_rank),
        .is_planted = true,
        .exposure.openness = FORMS[form].openness,
    };
    weald_life_run(&life, age + 1);
    life.death = age + 1;
    weald_plant plant = {.seed = (uint32_t)form + 1};
    (void)weald_life_at(&life, age, &plant); /* A planted tree is seen from its first year. */
    plant.state = FORMS[form].state;
    if (plant.state != WEALD_PLANT_ALIVE) {
        plant.decay = midway_decay;
        plant.dbh = fmaxf(plant.dbh, least_dbh);
    }
    return plant;
}

bool weald_examples_of(const weald_species *species, weald_plant examples[WEALD_FORMS],
                       weald_error *error) {
    if (!species->growth) {
        for (int age = 0; age < WEALD_AGES; age++) {
            examples[age] = timeless_example(age);
        }
        return true;
    }
    weald_growth_curve curve;
    bool has_curve = weald_growth_curve_create(&curve, &species->profile, error);
    for (weald_form form = 0; has_curve && form < WEALD_FORMS; form++) {
        examples[form] = growing_example(&curve, form);
    }
    weald_growth_curve_free(&curve);
    return has_curve;
}

int weald_standing_examples(const weald_species *species) {
    return !species->growth              ? WEALD_AGES
           : is_shrub(&species->profile) ? WEALD_FORM_SAPLING
                                         : WEALD_STANDING_FORMS;
}

/* ---- Matching plants to examples ---- */

static weald_form living_form_of(const weald_growth_profile *profile, const weald_plant *plant) {
    float stature = plant->height / profile->site_index;
    if (is_shrub(profile)) {
        return stature < TALLEST_SHRUB_SEEDLING ? WEALD_FORM_SEEDLING : WEALD_FORM_OPEN_GROWN;
    }
    if (stature < TALLEST_SAPLING) {
        return stature < TALLEST_SEEDLING ? WEALD_FORM_SEEDLING : WEALD_FORM_SAPLING;
    }
    return plant->crowding < 0.6F   ? WEALD_FORM_OPEN_GROWN
           : stature < TALLEST_POLE ? WEALD_FORM_POLE
                                    : WEALD_FORM_FOREST_GROWN;
}

int weald_example_of(const weald_species *species, const weald_plant *plant) {
    if (!species->growth) {
        return weald_min((int)(plant->maturity * WEALD_AGES), WEALD_AGES - 1);
    }
    switch (plant->state) {
    case WEALD_PLANT_SNAG: return WEALD_FORM_SNAG;
    case WEALD_PLANT_LOG: return WEALD_FORM_LOG;
    case WEALD_PLANT_STUMP: return WEALD_FORM_STUMP;
    default: return (int)living_form_of(&species->profile, plant);
    }
}

float weald_breadth_over(const weald_plant *plant, const weald_plant *example) {
    if (weald_plant_is_timeless(plant)) {
        return 1;
    }
    float wider = plant->state == WEALD_PLANT_ALIVE ? plant->crown_radius / example->crown_radius
                                                    : plant->dbh / example->dbh;
    return wider * example->height / plant->height;
}

float weald_log_pitch(const weald_grid *heights, const weald_plant *plant) {
    if (plant->state != WEALD_PLANT_LOG) {
        return 0;
    }
    float run = plant->height / 2, heading = glm_rad(plant->rotation);
    float middle =
        weald_grid_sample(heights, plant->x + run * cosf(heading), plant->y + run * sinf(heading));
    return isnan(middle) ? 0 : atan2f(middle - (float)plant->z, run);
}

/* ---- Growing examples ---- */

bool weald_example_grow(weald_grown_tree *tree, weald_level *level, const weald_model *model,
                        const weald_plant *example, int side, weald_error *error) {
    weald_tree_description description = weald_tree_description_of(example);
    description.growth.age = example->maturity;
    *level = (weald_level){0};
    return weald_grown_tree_create(tree, model, &description, error) &&
           weald_tree_level_build(level, tree, weald_mesh_preview(0.5F / (float)side), error);
}

bool weald_example_spread(const weald_model *model, const weald_plant *example, float *spread,
                          weald_error *error) {
    weald_grown_tree tree;
    weald_level level;
    bool grown = weald_example_grow(&tree, &level, model, example, WEALD_DRAFT_SIDE, error);
    if (grown) {
        weald_projection from_above = weald_projection_from(GLM_PI_2f, tree.scale / tree.height);
        vec3s frame[2];
        weald_projection_frame(&from_above, &level, frame);
        *spread = weald_frame_spread(frame[0].x, frame[1].x, frame[0].y, frame[1].y);
    }
    weald_level_free(&level);
    weald_grown_tree_free(&tree);
    return grown;
}
