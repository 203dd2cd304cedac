/* What all uses of GDAL share. Include it only where WEALD_GDAL is 1. */
#pragma once

#include "terrain/readers.h"

#include <gdal.h>

/* Between these, GDAL has its GeoTIFF and ESRI ASCII drivers and prints nothing on this thread. */
void weald_gis_begin(void);
void weald_gis_end(void);

/* A name for `path` that GDAL cannot take for a virtual source or a connection string. */
weald_path weald_gis_local_name(const char *path);

/* Sets the terrain's georeference and cell size from `dataset`, if it has them, and turns the
 * heights so that their first cell is the north-western one. */
bool weald_gis_place(weald_reading *reading, GDALDatasetH dataset, weald_error *error);

/* Metres in one unit of the dataset's heights. */
double weald_gis_height_unit(const weald_reading *reading, GDALDatasetH dataset);
