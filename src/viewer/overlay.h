/* Maps draped over the ground: the four that the report plants by, and each species' density. */
#pragma once

#include "core/file.h"
#include "core/image.h"

enum { OVERLAY_MAPS = 4 }; /* The densities follow, in the table's order. */

/* Paints the overlay `index` of the whole terrain, and says what it shows. */
bool overlay_paint(weald_image *picture, weald_path *caption, const weald_forest *forest, int index,
                   const weald_context *context, weald_error *error);
