/* A few individuals of each model, young to old, which stand in for trees that are not grown. */
#pragma once

#include "scene/tree_level.h"

enum { WEALD_AGES = 3 };        /* Examples of each model. */
enum { WEALD_DRAFT_SIDE = 32 }; /* Pixels across an example that is quick to make. */

/* The example nearest to `age`, which runs from 0 to 1. */
static inline int weald_example_of_age(float age) {
    return weald_min((int)(age * WEALD_AGES), WEALD_AGES - 1);
}

/* Grows an example, and meshes it finely enough to be shown `side` pixels across. Free the tree and
 * the level whether or not this succeeds. */
bool weald_example_grow(weald_grown_tree *tree, weald_level *level, const weald_model *model,
                        int example, int side, weald_error *error);

/* The radius of a draft example's crown, in heights. */
bool weald_example_spread(const weald_model *model, int example, float *spread, weald_error *error);
