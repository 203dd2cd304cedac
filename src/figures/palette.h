/* Colours for maps, shared by the figures and the viewer's overlays. */
#pragma once

#include "core/image.h"

typedef enum {
    WEALD_RAMP_LAND,  /* Green lowland, through tan, to white. */
    WEALD_RAMP_HEAT,  /* Cream, through orange, to dark purple. */
    WEALD_RAMP_WATER, /* Near white to deep blue. */
    WEALD_RAMP_DAMP,  /* Dry brown, through cream, to blue-green. */
    WEALD_RAMP_LIGHT, /* Night blue to sunny yellow. */
    WEALD_RAMP_GREEN, /* Cream to forest green. */
    WEALD_RAMP_COUNT,
} weald_ramp;

/* `share` is clamped to 0..1. */
weald_pixel weald_ramp_color(weald_ramp ramp, float share);

/* How a grid's values are shown. */
typedef struct {
    weald_ramp ramp;
    float low, high; /* The values at the ramp's ends; low < high. */
    bool logarithmic;
} weald_scale;

/* The scale that suits a map. Its range leaves out the rare extremes that would wash out
 * the rest. */
weald_scale weald_map_scale(const weald_maps *maps, weald_map map);

/* The scale of a survival density, from 0 to 1. */
weald_scale weald_density_scale(void);

/* Where a value lies along the ramp: 0 to 1 within the range, and beyond those outside it. */
float weald_scale_share(weald_scale scale, float value);

/* Transparent for a missing value. */
weald_pixel weald_scale_color(weald_scale scale, float value);

enum { WEALD_MOST_TICKS = 12 };

/* Writes round values within the range, for a legend, and returns how many. */
int weald_scale_ticks(weald_scale scale, double ticks[WEALD_MOST_TICKS]);

/* The greatest of 1, 2 or 5 times a power of ten that is at most `limit`, which is above 0. */
double weald_round_step(double limit);
