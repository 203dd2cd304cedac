/* stb_image makes room for what a header claims, and decodes many a file that is cut short without
 * a word. So each image is first checked to hold what its header promises. */
#pragma once

#include "core/file.h"

/* False only if the file is too short for its pixels. It must be under 2 GiB. */
bool weald_image_is_whole(weald_bytes file);

/* The same for a PNG of any size, whose header need not be one that stb_image accepts. */
bool weald_png_is_whole(weald_bytes file);
