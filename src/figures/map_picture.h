/* A map as a finished figure. */
#pragma once

#include "figures/relief.h"

/* Writes a PNG of the whole terrain under `overlay`, with a title, axes in metres and a legend. */
bool weald_map_picture_write(const weald_maps *maps, const weald_overlay *overlay,
                             const char *title, const char *path, const weald_context *context,
                             weald_error *error);
