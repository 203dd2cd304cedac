/* The files beside a raster that describe it: its label, reference system and place. */
#pragma once

#include "core/file.h"

#define WEALD_WORLD_FILES                                                                          \
    ".wld", ".tfw", ".tifw", ".blw", ".pgw", ".pngw", ".jgw", ".jpgw", ".jpegw"

/* The file beside `path` with another extension, given in lower case; empty if there is none. */
weald_path weald_side_file(const char *path, const char *extension);
