/* A picture at another size. */
#pragma once

#include "core/image.h"

/* Creates `copy`. Transparent pixels lend it no colour. At the same size, it is an exact copy. */
bool weald_image_resample(const weald_image *image, int width, int height, weald_image *copy,
                          weald_error *error);
