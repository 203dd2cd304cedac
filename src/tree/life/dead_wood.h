/* Snags, logs and stumps, as what is left of the living tree's skeleton. */
#pragma once

#include "tree/life/life.h"
#include "tree/model.h"
#include "tree/skeleton.h"

/* The skeleton is in metres. A log comes to lie from the origin along +x, up the life's slope. */
bool weald_skeleton_kill(weald_skeleton *skeleton, weald_look *look, const weald_tree_life *life,
                         uint64_t key, weald_error *error);
