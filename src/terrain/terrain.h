/* Heights, and where on Earth they lie. */
#pragma once

#include "core/memory.h"
#include "gis/georeference.h"
#include "terrain/grid.h"

struct weald_terrain {
    weald_grid heights;
    weald_georeference georeference;
    double north;      /* Degrees clockwise from the y axis to true north. */
    weald_region kept; /* What a crop left, in shares of the whole from its south-west; or empty. */
    /* Where smoothing has spread the lowest of 8-bit greys: its own height, and half a grey above.
     */
    float lowest_terrace[2];
    weald_terrain_options assumed; /* What was inferred or assumed to read it; the rest is 0. */
    WEALD_LIST(char *) tiles;      /* The paths of those that were read, if it is a mosaic. */
};

/* Puts into `options` what was assumed, so that they read the same terrain without a note. */
void weald_terrain_settle(const weald_terrain *terrain, weald_terrain_options *options);

/* The terrain's georeference, or Weald's own coordinates if it has none. It borrows the system. */
weald_georeference weald_terrain_place(const weald_terrain *terrain);

/* Refuses a raster that is empty or past the limits, before any memory is spent on it. */
bool weald_terrain_check_size(int64_t columns, int64_t rows, weald_error *error);

/* Refuses cell sizes and heights that no terrain has, and a grid with no heights at all. */
bool weald_terrain_check(const weald_grid *heights, weald_error *error);
