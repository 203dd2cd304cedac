/* Emergents: tall trees drawn as impostors above a tile's painted canopy, farther away than
 * stands reach. */
#pragma once

#include "lod/draw_list.h"
#include "lod/tree_instances.h"

/* For each quadrant, those with the longest range first. */
typedef struct {
    WEALD_LIST(weald_impostor) quadrants[4];
} weald_emergents;

/* Picks a square's emergents from `trees`. Free the result whether or not this succeeds. */
bool weald_emergents_pick(weald_emergents *emergents, const weald_tree_instances *trees,
                          weald_region square, weald_error *error);
void weald_emergents_free(weald_emergents *emergents);
size_t weald_emergents_bytes(const weald_emergents *emergents);

/* `distance` is to the tile's nearest point. */
void weald_emergents_show(const weald_emergents *emergents, int quadrant, double distance,
                          float presence, weald_draw_list *draw_list);
