/* Georeferenced rasters for tests, whose values follow a formula. Only where WEALD_GDAL is 1. */
#pragma once

#include "terrain/lands.h"

typedef struct {
    int columns, rows;
    double transform[6];
    const char *system;  /* Such as "EPSG:32633", or NULL. */
    land_formula *value; /* Of the coordinates at a cell's centre. */
    bool has_palette;    /* It then holds bytes, from pale at 0 to dark green at 100. */
} test_raster;

/* Writes a GeoTIFF in the scratch folder. */
weald_path raster_write(const char *name, test_raster raster);
