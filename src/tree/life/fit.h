/* Makes any model's tree measure what the forest lists. */
#pragma once

#include "tree/life/life.h"
#include "tree/model.h"
#include "tree/skeleton.h"

/* Puts the skeleton and the look's lengths into metres, then prunes, stretches and thickens the
 * skeleton to those sizes that `life` gives. Leaves keep their size unless the crown is too small
 * to hold them. */
bool weald_skeleton_fit(weald_skeleton *skeleton, weald_look *look, const weald_tree_life *life,
                        weald_error *error);
