/* A few individuals of each species, which stand in for plants that are not grown. */
#pragma once

#include "scene/tree_level.h"
#include "species/table.h"
#include "terrain/grid.h"

enum { WEALD_AGES = 3 };        /* Examples of a timeless species, from young to old. */
enum { WEALD_DRAFT_SIDE = 32 }; /* Pixels across an example that is quick to make. */

/* The examples of a growing species. A shrub stands in the first three forms only. */
typedef enum {
    WEALD_FORM_SEEDLING,
    WEALD_FORM_OPEN_GROWN,
    WEALD_FORM_SNAG,
    WEALD_FORM_SAPLING,
    WEALD_FORM_POLE,
    WEALD_FORM_FOREST_GROWN,
    WEALD_FORM_LOG,
    WEALD_FORM_STUMP,
    WEALD_FORMS
} weald_form;

enum { WEALD_STANDING_FORMS = WEALD_FORM_LOG };

/* No growing plant's crown has a greater radius than this share of its species' greatest height. */
static const float WEALD_WIDEST_SPREAD = 0.35F;

const char *weald_form_name(weald_form form);

/* Writes a species' examples: WEALD_AGES of a timeless one, and otherwise one of each form. */
bool weald_examples_of(const weald_species *species, weald_plant examples[WEALD_FORMS],
                       weald_error *error);

/* How many of the examples stand upright. They come first. */
int weald_standing_examples(const weald_species *species);

/* The example that is most like a plant. */
int weald_example_of(const weald_species *species, const weald_plant *plant);

/* How much broader a plant is for its height than an example: by its crown, or if it is dead, by
 * its trunk. 1 for a timeless plant. */
float weald_breadth_over(const weald_plant *plant, const weald_plant *example);

/* Grows an example, and meshes it finely enough to be shown `side` pixels across. Free the tree and
 * the level whether or not this succeeds. */
bool weald_example_grow(weald_grown_tree *tree, weald_level *level, const weald_model *model,
                        const weald_plant *example, int side, weald_error *error);

/* The radius of a draft example's crown, in heights. */
bool weald_example_spread(const weald_model *model, const weald_plant *example, float *spread,
                          weald_error *error);

/* The radians by which a log rises from its foot, to lie along the ground. 0 for any other plant.
 */
float weald_log_pitch(const weald_grid *heights, const weald_plant *plant);

static inline bool weald_plant_is_timeless(const weald_plant *plant) {
    return isnan(plant->age);
}

static inline bool weald_plant_is_standing(const weald_plant *plant) {
    return plant->state == WEALD_PLANT_ALIVE || plant->state == WEALD_PLANT_SNAG;
}
