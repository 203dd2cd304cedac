/* Fractal noise that repeats, kept as a grid: looking it up is much quicker than computing it. */
#pragma once

#include "terrain/grid.h"

bool weald_patch_noise_create(weald_grid *noise, uint64_t key, const weald_context *context,
                              weald_error *error);

/* One way of laying that grid over the terrain. */
typedef struct {
    double scale; /* Its cells to the metre. */
    double shift_x, shift_y;
} weald_noise_placement;

/* The way that `key` picks, with features about `size` metres across. */
weald_noise_placement weald_patch_noise_place(uint64_t key, double size);

/* Where a region of the terrain falls on the grid. A large one runs past the grid's end. */
weald_region weald_patch_noise_region(weald_noise_placement mottle, weald_region region);

float weald_patch_noise_at(const weald_grid *noise, weald_noise_placement mottle, double x,
                           double y);
void weald_patch_noise_along(const weald_grid *noise, weald_noise_placement mottle,
                             weald_transect places, float *values);
