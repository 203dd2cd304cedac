/* How far it is to open water. */
#pragma once

#include "terrain/maps.h"

/* Metres to the nearest river, lake or sea, on a grid of its own over the terrain. Where there is
 * no water at all, it is the same everywhere and farther than any terrain is wide. */
bool weald_shore_distance(const weald_maps *maps, weald_grid *distance, weald_error *error);
