/* Where a forest opens first. */
#pragma once

#include "terrain/maps.h"

/* Makes `openness`, on a grid of its own over the terrain. Only the order of its values has a
 * meaning. `noise` is from weald_patch_noise_create. */
bool weald_glades_create(weald_grid *openness, const weald_maps *maps, const weald_grid *noise,
                         uint64_t key, const weald_context *context, weald_error *error);
