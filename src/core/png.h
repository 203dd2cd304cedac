/* Pictures as PNG files. */
#pragma once

#include "core/image.h"

bool weald_png_write(const weald_image *image, const char *path, weald_error *error);
