/* A grey image or raster, stretched over the terrain. */
#pragma once

#include "terrain/grid.h"

/* Makes `mask`, with values from 0 to 1, in cells that just cover `whole`. */
bool weald_mask_load(weald_grid *mask, const char *path, weald_region whole,
                     const weald_context *context, weald_error *error);
