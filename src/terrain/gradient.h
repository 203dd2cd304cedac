/* The slope of the ground: its rise per metre towards the east and the north. NaN at a missing
 * cell. */
#pragma once

#include "terrain/grid.h"

vec2s weald_gradient(const weald_grid *heights, int column, int row);

typedef struct {
    float eastward[WEALD_LONGEST_RUN], northward[WEALD_LONGEST_RUN];
} weald_gradients;

/* The same for a run of cells, much faster. */
typedef void weald_gradient_reader(const weald_grid *heights, weald_run run,
                                   weald_gradients *gradients);

weald_gradient_reader *weald_fastest_gradient_reader(void);
