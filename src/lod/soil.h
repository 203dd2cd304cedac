/* What the ground is made of at a place: meadow, litter, rock, shingle or water. */
#pragma once

#include "lod/tile_painting.h"

typedef struct {
    vec3s color;
    float sun;                 /* The texel's, changed by small relief and by water. */
    float rock, litter, water; /* Shares; the rest is meadow. */
} weald_soil;

/* Leaves out what is smaller than `spacing` metres, so coarse tiles are means of finer ones. */
weald_soil weald_soil_at(const weald_landscape *landscape, const weald_texel *texel, double x,
                         double y, float spacing);

/* Noise with features `size` metres apart, which fades out as texels get too coarse for it. */
float weald_mottle(float size, double x, double y, float spacing);
