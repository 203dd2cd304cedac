/* The values that a map takes on land: the sea counts only where there is nothing else. */
#pragma once

#include "terrain/maps.h"

typedef struct {
    weald_grid_range range;
    float *sorted; /* An even sample of them. */
    size_t count;
} weald_distribution;

/* The caller of either frees `sorted`. `grid` covers the terrain, and its range is exact. */
bool weald_distribution_of_grid(weald_distribution *distribution, const weald_grid *grid,
                                const weald_maps *maps, weald_error *error);

/* Samples a function at places on land. NaN does not count. */
bool weald_distribution_of_places(weald_distribution *distribution,
                                  float (*value_at)(const void *user, double x, double y),
                                  const void *user, const weald_maps *maps, weald_error *error);

float weald_percentile(const weald_distribution *distribution, float percent);
