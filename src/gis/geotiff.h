/* Rasters out: GeoTIFF files. */
#pragma once

#include "gis/georeference.h"

/* Writes the values of one row. */
typedef void weald_row_source(void *user, int row, float *values);

typedef struct {
    int columns, rows;
    weald_georeference place;
    const char *unit; /* May be empty. */
    weald_row_source *read_row;
    void *user;
} weald_raster_output;

/* Writes uncompressed float32, with NaN for no data, in little memory. */
bool weald_geotiff_write(const weald_raster_output *raster, const char *path, weald_error *error);
