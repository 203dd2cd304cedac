/* Taking wood off a skeleton. */
#pragma once

#include "tree/skeleton.h"

/* Keeps the share `kept[i]` of each segment's length, from its start. A segment that is not whole
 * loses all that it bears. */
bool weald_skeleton_prune(weald_skeleton *skeleton, const float *kept, weald_error *error);
