/* Undoing the steps of an 8-bit heightmap. */
#pragma once

#include "terrain/grid.h"

/* Turns whole grey levels into a smooth surface, moving none by more than half a level. */
bool weald_smooth_terraces(weald_grid *greys, const weald_context *context, weald_error *error);
