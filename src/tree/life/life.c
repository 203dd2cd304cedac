#include "tree/life/life.h"

#include "core/error.h"
#include "core/memory.h"

weald_tree_life weald_tree_life_timeless(void) {
    return (weald_tree_life){.height = NAN, .dbh = NAN, .crown_radius = NAN, .crown_base = NAN};
}

bool weald_tree_life_is_timeless(const weald_tree_life *life) {
    return isnan(life->height) && isnan(life->dbh) && isnan(life->crown_radius) &&
           isnan(life->crown_base) && life->light.x == 0 && life->light.y == 0 &&
           life->state == WEALD_PLANT_ALIVE;
}

weald_tree_life weald_tree_life_of(const weald_plant *plant) {
    if (isnan(plant->dbh)) {
        return weald_tree_life_timeless();
    }
    vec2s light = {{plant->light[0], plant->light[1]}};
    light = glms_vec2_rotate(light, -glm_rad(plant->rotation));
    return (weald_tree_life){.height = plant->height,
                             .dbh = plant->dbh,
                             .crown_radius = plant->crown_radius,
                             .crown_base = plant->crown_base,
                             .crowding = plant->crowding,
                             .light = {{light.x, -light.y}}, /* The tree's z points south. */
                             .state = plant->state,
                             .decay = plant->decay,
                             .is_charred = plant->is_charred};
}

/* The proportions are those of a broadleaf, stout and deep-crowned in the open. */
weald_tree_life weald_tree_life_completed(weald_tree_life life, float age) {
    if (isnan(life.height)) {
        life.height = fmaxf(weald_mix(12, 28, age), 1.5F * life.crown_base);
    }
    if (isnan(life.dbh)) {
        float per_metre = weald_mix(1.2F, 0.8F, life.crowding) * (1 + life.height / 32);
        life.dbh = per_metre * glm_max(life.height - WEALD_BREAST_HEIGHT, 0);
    }
    if (isnan(life.crown_radius)) {
        life.crown_radius = glm_min(1.4F + 0.07F * life.dbh, 0.05F + 0.32F * life.height);
    }
    if (isnan(life.crown_base)) {
        life.crown_base = life.height * weald_mix(0.13F, 0.5F, life.crowding) *
                          weald_mix(0.25F, 1, glm_smoothstep(3, 18, life.height));
    }
    return life;
}

bool weald_tree_life_check(const weald_tree_life *life, weald_error *error) {
    const float rounding = 1e-3F;
    const struct {
        const char *name, *unit;
        float value, least, most;
        bool may_be_missing;
    } fields[] = {
        {"height", " m", life->height, 0.01F, 1e4F, true},
        {"dbh", " cm", life->dbh, 0, 1e4F, true},
        {"crown radius", " m", life->crown_radius, 0.01F, 1e3F, true},
        {"crown base", " m", life->crown_base, 0, 1e4F, true},
        {"crowding", "", life->crowding, 0, 1, false},
        {"light", "", glms_vec2_norm(life->light) - rounding, -rounding, 1, false},
        {"decay", "", life->decay, 0, 1, false},
        {"ground slope", "", life->slope, -1e3F, 1e3F, false},
        {"state", "", (float)life->state, WEALD_PLANT_ALIVE, WEALD_PLANT_STUMP, false},
    };
    for (int i = 0; i < WEALD_COUNT(fields); i++) {
        bool is_in_range = fields[i].value >= fields[i].least && fields[i].value <= fields[i].most;
        if (!is_in_range && !(fields[i].may_be_missing && isnan(fields[i].value))) {
            return weald_fail(error, WEALD_ERROR_INPUT, "a tree's %s is %.3g%s; give %g to %g",
                              fields[i].name, fields[i].value, fields[i].unit,
                              fields[i].least == -rounding ? 0 : fields[i].least, fields[i].most);
        }
    }
    return !(life->crown_base >= life->height) ||
           weald_fail(error, WEALD_ERROR_INPUT,
                      "a tree %g m tall cannot have its crown base at %g m; give a lower one",
                      life->height, life->crown_base);
}
