/* Seas, lakes and rivers, at places finer than a cell. */
#pragma once

#include "terrain/maps.h"

/* The height of the sea or lake at or next to a place, or NaN. The place is under it only if the
 * ground there is lower, so a shore follows the contour and not the cells. */
float weald_water_surface(const weald_maps *maps, double x, double y);

/* Metres of sea or lake over a place whose ground is at `ground`: negative on a shore, and NaN
 * away from water. A sea that is stored without its bed is given a depth. */
float weald_water_depth(const weald_maps *maps, double x, double y, float ground);

/* Whether the sea or a lake covers that place. */
bool weald_is_flooded(const weald_maps *maps, double x, double y, float ground);

/* Whether a cell of that height is neither missing nor sea. A lake counts as land here. */
static inline bool weald_is_above_sea(const weald_maps *maps, float height) {
    return height > maps->sea_level;
}

typedef struct {
    float distance; /* Metres to the bank: negative in the water, INFINITY if none is in reach. */
    float width;    /* Metres, of that river. */
} weald_river_bank;

/* The nearest bank within `reach` metres. Rivers are smooth lines that widen downstream. */
weald_river_bank weald_nearest_river(const weald_maps *maps, double x, double y, float reach);

/* Writes that distance for the centre of each cell of `distances`, a grid over the terrain. */
bool weald_river_distances(const weald_maps *maps, float reach, weald_grid *distances,
                           const weald_context *context, weald_error *error);

/* Whether a place is missing, under the sea or a lake, or in a river: nothing grows there. */
bool weald_is_barren(const weald_maps *maps, double x, double y);
