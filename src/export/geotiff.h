/* Grids as GeoTIFF files. */
#pragma once

#include "terrain/terrain.h"

/* Writes the values of one row. */
typedef void weald_row_source(void *user, int row, float *values);

typedef struct {
    const weald_terrain *terrain; /* Gives the size, and the place if that is known. */
    const char *unit;             /* May be empty. */
    weald_row_source *read_row;
    void *user;
} weald_geotiff;

/* Writes uncompressed float32, with NaN for no data, in little memory. A terrain that has no place
 * gets Weald's own coordinates. Fails in a build without GDAL. */
bool weald_geotiff_write(const weald_geotiff *raster, const char *path, weald_error *error);
