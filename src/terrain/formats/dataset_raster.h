/* An open dataset as plain numbers, read a window at a time. */
#pragma once

#include "gis/dataset.h"
#include "terrain/formats/readers.h"

/* Hands the dataset to the reading's visitor. The terrain has its shape and georeference. */
bool weald_visit_as_raster(const weald_loaded_raster *reading, const weald_dataset *dataset,
                           bool south_first, weald_error *error);

/* Whether a mask's palette only spells greys. A map's may also be a legend, unless each index is
 * its own grey. */
bool weald_palette_is_picture(weald_palette palette, bool is_placed);
