/* stb_image makes up the blocks that a JPEG lacks, and says nothing. libjpeg says so. */
#pragma once

#include "core/file.h"

/* False if its scans end before the picture does. Other faults are left to the decoder. */
bool weald_jpeg_is_whole(weald_bytes file);
