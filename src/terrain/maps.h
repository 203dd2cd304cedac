/* Everything that is derived from a terrain. */
#pragma once

#include "terrain/terrain.h"

typedef struct weald_rivers weald_rivers;

struct weald_maps {
    const weald_terrain *terrain;
    weald_grid grids[WEALD_MAP_COUNT];
    weald_grid water; /* The height of the sea's or a lake's surface; NaN where there is none. */
    weald_rivers *rivers;
    weald_grid_range height_range;
    /* Cells at or below `sea_level` are sea. From `sea_top` up they hold the sea's surface and not
     * its bed, as in a file that stores the sea as 0. With no sea, the level is -FLT_MAX. */
    float sea_level, sea_top;
};

const char *weald_map_unit(weald_map map);

/* The same maps as weald_maps_compute, but no two stages overlap, so that each can be timed. */
weald_maps *weald_maps_compute_in_turn(const weald_terrain *terrain,
                                       const weald_maps_options *options,
                                       const weald_context *context, weald_error *error);
