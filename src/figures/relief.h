/* The terrain from above, shaded as on a printed map. */
#pragma once

#include "figures/palette.h"

/* Each paints `region` over the whole of `image`, north up. Places that are missing or off the
 * terrain become transparent. */

/* The ground in pale tints of height, with its sea, lakes and rivers: a base to draw on. */
bool weald_paint_relief(weald_image *image, const weald_maps *maps, weald_region region,
                        const weald_context *context, weald_error *error);

typedef struct {
    const weald_grid *grid; /* Covers the terrain, at any resolution. */
    weald_scale scale;
    float shading; /* 0 for the scale's own colours, to 1 for full relief. */
    bool water;
} weald_overlay;

/* A grid in the colours of its scale, draped over the ground. */
bool weald_paint_overlay(weald_image *image, const weald_maps *maps, weald_region region,
                         const weald_overlay *overlay, const weald_context *context,
                         weald_error *error);
