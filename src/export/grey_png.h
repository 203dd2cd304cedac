/* Grids as 16-bit grey PNG files: masks for an engine's own tools. */
#pragma once

#include "gis/geotiff.h"

typedef struct {
    float black, white;
} weald_grey_range;

/* What a map's 0 and 65535 stand for: fixed where the map has natural bounds, so that masks from
 * different terrains agree; otherwise its least and greatest value. */
weald_grey_range weald_grey_range_of(const weald_maps *maps, weald_map map);

/* One pixel for each cell, linear over `range`; missing cells are black. The text chunks `black`,
 * `white` and `unit` say how to read it. */
bool weald_grey_png_write(const weald_raster_output *raster, weald_grey_range range,
                          const char *path, weald_error *error);
