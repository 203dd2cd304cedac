/* Paints trees onto a tile: their shadows, their shelter and, from afar, their crowns. */
#pragma once

#include "lod/tile_painting.h"

/* From each of the painting's trees, which it sorts. */
void weald_canopy_paint(const weald_tile_painting *painting);

/* Levels are shares of a tree's height. */
static const float WEALD_CROWN_LEVEL = 0.72F; /* Of what is seen from above. */
static const float WEALD_FLANK_LEVEL = 0.45F; /* Of what is seen between crowns. */
static const float WEALD_FLANK_LIGHT = 0.55F; /* As a share of the crown's. */

/* Lays foliage over a share of a texel. */
static inline void weald_texel_cover(weald_texel *texel, float share, vec3s color, float sun,
                                     float height) {
    const float surface_level = 0.55F; /* The mesh lies low, so that emergents show. */
    texel->canopy = weald_mix(texel->canopy, 1, share);
    texel->canopy_color = glms_vec3_lerp(texel->canopy_color, color, share);
    texel->canopy_sun = weald_mix(texel->canopy_sun, sun, share);
    texel->canopy_height = weald_mix(texel->canopy_height, surface_level * height, share);
}
