/* Fractal noise that repeats, kept as a grid: looking it up is much quicker than computing it. */
#pragma once

#include "terrain/grid.h"

bool weald_mottle_create(weald_grid *noise, uint64_t key, const weald_context *context,
                         weald_error *error);

/* One way of laying that grid over the terrain. */
typedef struct {
    double scale; /* Its cells to the metre. */
    double shift_x, shift_y;
} weald_mottle;

/* The way that `key` picks, with features about `size` metres across. */
weald_mottle weald_mottle_lay(uint64_t key, double size);

/* Where a region of the terrain falls on the grid. A large one runs past the grid's end. */
weald_region weald_mottle_region(weald_mottle mottle, weald_region region);

float weald_mottle_at(const weald_grid *noise, weald_mottle mottle, double x, double y);
void weald_mottle_along(const weald_grid *noise, weald_mottle mottle, weald_transect places,
                        float *values);
