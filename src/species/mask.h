/* A raster or an image that says where a species may grow. */
#pragma once

#include "species/mask_classes.h"
#include "terrain/terrain.h"

/* Makes `mask`, with values from 0 to 1, in cells that just cover the terrain. If both have a
 * georeference it is laid where it belongs; otherwise it is stretched over the uncropped terrain.
 * Free `mask` whether or not this succeeds. */
bool weald_mask_load(weald_grid *mask, const char *path, const weald_mask_classes *classes,
                     const weald_terrain *terrain, const weald_context *context,
                     weald_error *error);
