/* The least and greatest values of a grid over ever larger blocks, to rule out regions quickly. */
#pragma once

#include "terrain/grid.h"

enum { WEALD_MINMAX_PYRAMID_LEVELS = 12 };

typedef struct {
    int columns, rows;
    const float *least, *greatest; /* Missing cells do not count. */
} weald_minmax_pyramid_level;

typedef struct {
    double dx, dy;
    weald_minmax_pyramid_level
        levels[WEALD_MINMAX_PYRAMID_LEVELS]; /* The first is the grid itself. */
    int level_count;
    float *storage;
} weald_minmax_pyramid;

/* Borrows the grid's values. */
bool weald_minmax_pyramid_create(weald_minmax_pyramid *envelope, const weald_grid *grid,
                                 weald_error *error);
void weald_minmax_pyramid_free(weald_minmax_pyramid *envelope);

/* False only if the grid, interpolated, is surely outside low..high all over `region`. */
bool weald_minmax_pyramid_may_reach(const weald_minmax_pyramid *envelope, weald_region region,
                                    float low, float high);
