/* Grids as GeoTIFF files. */
#pragma once

#include "terrain/terrain.h"

/* Writes float32, with NaN for no data. Where `place` is not known, the file's coordinates are
 * Weald's own. `unit` may be empty. Fails in a build without GDAL. */
bool weald_geotiff_write(const weald_grid *grid, const weald_georeference *place, const char *unit,
                         const char *path, weald_error *error);
