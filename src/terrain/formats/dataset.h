/* Terrains and masks from the rasters that GDAL opens. */
#pragma once

#include "gis/dataset.h"
#include "terrain/formats/readers.h"

/* Opens the source, whose path is the reading's unless it has its own, and reads it. */
bool weald_read_dataset(weald_loaded_raster *reading, weald_dataset_source source,
                        weald_error *error);

/* Takes only the place and cell size of the reading's file. Another reader decodes its cells. */
bool weald_place_dataset(weald_loaded_raster *reading, weald_driver driver, weald_error *error);
