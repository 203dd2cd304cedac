/* How far it is to open water. */
#pragma once

#include "terrain/maps.h"

/* Metres to the nearest river, lake or sea, on a grid of its own over the terrain. Where there is
 * no water at all, it is the same everywhere and farther than any terrain is wide. */
bool weald_shore_distance(const weald_maps *maps, weald_grid *distance,
                          const weald_context *context, weald_error *error);

/* Whether a distance is that of a terrain with no water. */
bool weald_shore_is_absent(float distance);

/* The distance at a place. Beside a river it is measured afresh, since the river may be far
 * narrower than a cell; it stays within weald_shore_slack of the grid's. */
float weald_shore_at(const weald_maps *maps, const weald_grid *distance, double x, double y);

/* Makes `map`: that distance at the centre of each of the terrain's cells. */
bool weald_shore_map(const weald_maps *maps, const weald_grid *distance, weald_grid *map,
                     const weald_context *context, weald_error *error);

static inline float weald_shore_slack(const weald_grid *distance) {
    return (float)(distance->dx > distance->dy ? distance->dx : distance->dy);
}
