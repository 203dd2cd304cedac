/* Cropping and resampling a terrain, from rows that need not all be in memory. */
#pragma once

#include "terrain/terrain.h"

/* Cells of a raster whose first row is north. */
typedef struct {
    int column, row, columns, rows;
} weald_window;

/* Shrinks the shape and the georeference of `terrain`, but not its values, to the whole cells that
 * `crop` touches. An empty `crop` keeps all. */
bool weald_crop_shape(weald_terrain *terrain, weald_region crop, weald_window *window,
                      weald_error *error);

typedef struct {
    /* Writes a row of the window. Rows are asked for in order, each once at most. */
    bool (*read)(void *user, int row, float *values, weald_error *error);
    void *user;
    bool south_first;
} weald_rows;

/* Gives values to a terrain that has only its shape. If `cell_size` is above 0, the cells first
 * take the size nearest to it that fits the ground. */
bool weald_fill_from_rows(weald_terrain *terrain, const weald_rows *rows, double cell_size,
                          const weald_context *context, weald_error *error);

/* Both of the above, for a terrain that has its values. One that is rotated is first turned
 * north-up. */
bool weald_terrain_cut(weald_terrain *terrain, const weald_terrain_options *options,
                       const weald_context *context, weald_error *error);
