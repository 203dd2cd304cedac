/* What the soil depends on at a place, and square patches of such places. */
#pragma once

#include "scene/ground.h"

typedef struct {
    float z;
    float slope;           /* As a tangent. */
    float wetness;         /* 0 to 1, within this terrain. */
    float hillside, patch; /* Broad noise, and finer. */
} weald_land;

/* Leaves out what is smaller than `spacing` metres. `gradient` is the ground's, over that span. */
weald_land weald_land_at(const weald_ground *ground, double x, double y, float spacing,
                         vec2s gradient);

/* One of the terrain's maps. */
float weald_land_map(const weald_ground *ground, weald_map map, double x, double y,
                     float where_missing);

/* Noise with features `size` metres apart, which fades out as texels get too coarse for it. */
float weald_mottle(float size, double x, double y, float spacing);

enum { WEALD_PATCH_SIDE = 256 }; /* Texels; the outer ones are centred on the patch's edges. */

typedef struct {
    double x, y, spacing; /* Of the south-west texel, and between texels. */
    int columns, rows;    /* Those on the terrain, and one more. */
} weald_patch;

/* The square whose south-west corner is on the terrain at (x, y), and whose side is `size`. */
weald_patch weald_patch_over(const weald_ground *ground, double x, double y, double size);

typedef struct {
    int first_column, last_column, first_row, last_row;
} weald_texel_range;

/* The texels within `reach` metres east or west, and north or south, of a place. */
weald_texel_range weald_patch_near(const weald_patch *patch, double x, double y, vec2s reach);

/* An array of texels, in rows of WEALD_PATCH_SIDE from the south, that each start with floats. */
typedef struct {
    void *texels;
    size_t texel_size; /* Bytes. */
    int channels;      /* The floats that are to be filled. */
    void (*sample)(const void *user, double x, double y, void *texel);
    const void *user;
} weald_patch_field;

/* Fills a field that is as smooth as the terrain. Where the terrain is much coarser than the
 * texels, it samples every few of them and interpolates the rest. */
void weald_patch_fill(const weald_patch *patch, const weald_ground *ground,
                      const weald_patch_field *field);
