/* Removing the nodes at which a branch neither forks nor bends. */
#pragma once

#include "tree/model.h"
#include "tree/skeleton.h"

/* Merges each segment that has one child, turning by less than `threshold` radians, with that
 * child, and moves the leaves onto what remains. `removed` may be NULL; otherwise it has room for
 * every segment, and tells for each, by its old number, whether the node at its p1 is gone. */
bool weald_skeleton_simplify(weald_skeleton *skeleton, float threshold, bool *removed,
                             weald_error *error);

/* The threshold that `weald_grow_tree` uses for this model. */
float weald_simplify_threshold(const weald_model *model);
