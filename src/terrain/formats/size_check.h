/* Judging a large file by its first bytes, so that a hopeless one is refused without being read. */
#pragma once

#include "terrain/formats/readers.h"

/* `start` ends with a zero. Each passes a file whose size it cannot tell. */
typedef bool weald_size_check(const weald_loaded_raster *reading, const char *start, int size,
                              weald_error *error);

weald_size_check weald_check_image_header, weald_check_grid_header, weald_check_raw_header;
