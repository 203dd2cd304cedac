/* Finding a border of one value that stands for missing cells, though the file does not say so. */
#pragma once

#include "terrain/grid.h"

typedef struct {
    float value;
    size_t cells; /* All that have the value. 0 if there is no such border. */
    float cliff;  /* The mean step from the border to the ground. */
} weald_border;

/* A step lower than `least_cliff` is taken for a shore. */
weald_border weald_find_border(const weald_grid *grid, float least_cliff);
