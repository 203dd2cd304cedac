/* The values that a map takes on a terrain. */
#pragma once

#include "terrain/grid.h"

typedef struct {
    weald_grid_range range;
    float *sorted; /* An even sample of them. */
    size_t count;
} weald_distribution;

float weald_percentile(const weald_distribution *distribution, float percent);
