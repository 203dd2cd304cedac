/* GDAL's virtual rasters, as lists of tiles. */
#pragma once

#include "terrain/formats/mosaic.h"

/* Reads the text of the file `path`, and opens no tile. Free the mosaic whether or not this
 * succeeds. */
bool weald_parse_vrt(const char *text, const char *path, weald_mosaic *mosaic, weald_error *error);
