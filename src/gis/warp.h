/* Redrawing a raster on other cells, which may be in another reference system. These need GDAL, as
 * does having a georeference at all. */
#pragma once

#include "gis/georeference.h"

/* Writes each cell of `to` from the nearest of `from`, or bilinearly; NaN where that has nothing.
 * Unless both have a reference system, they are taken to share one. */
bool weald_warp(weald_placed_grid from, weald_placed_grid to, bool takes_nearest,
                weald_error *error);

/* Turns columns and rows of `from` into those of `to`, or into NaN where it has none. If `to` is in
 * degrees, it is first moved by whole turns of longitude to lie nearest to them. */
bool weald_warp_places(const weald_georeference *from, weald_georeference *to, int to_columns,
                       double places[][2], int count, weald_error *error);
