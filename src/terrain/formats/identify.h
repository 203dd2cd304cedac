/* Finding a file's format, and running its reader. */
#pragma once

#include "terrain/formats/signatures.h"

/* Refuses a file that Weald cannot read, or whose header claims too much. Sets the file's size. */
bool weald_identify(weald_loaded_raster *reading, weald_file_format *found, weald_error *error);

/* `format` must have a reader. */
bool weald_read_as(weald_loaded_raster *reading, weald_file_format format, weald_error *error);

/* Both of the above, for a part of a mosaic, which may not be a mosaic itself. */
bool weald_read_tile(weald_loaded_raster *reading, weald_error *error);
