/* The values that a map takes on a terrain. */
#pragma once

#include "terrain/grid.h"

typedef struct {
    weald_grid_range range;
    float *sorted; /* An even sample of them. */
    size_t count;
} weald_distribution;

/* The caller of either frees `sorted`. The range of a grid is exact. */
bool weald_distribution_of_grid(weald_distribution *distribution, const weald_grid *grid,
                                weald_error *error);

/* Samples a function at places that are not missing in `heights`. NaN does not count. */
bool weald_distribution_of_places(weald_distribution *distribution,
                                  float (*value_at)(const void *user, double x, double y),
                                  const void *user, const weald_grid *heights, weald_error *error);

float weald_percentile(const weald_distribution *distribution, float percent);
