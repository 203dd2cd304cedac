/* A value at every place of the terrain: one of its maps, or noise laid over it. */
#pragma once

#include "species/distribution.h"

typedef struct {
    const weald_grid *grid;
    double scale; /* For noise, the grid's cells per metre; 0 for a map. */
    double shift_x, shift_y;
} weald_field;

/* Fractal noise that repeats, as a grid: looking it up is much quicker than computing it. */
bool weald_noise_grid_create(weald_grid *noise, uint64_t key, const weald_context *context,
                             weald_error *error);

/* The part of `noise` that `key` picks, with features about `size` metres across. */
weald_field weald_noise_field(const weald_grid *noise, uint64_t key, double size);

float weald_field_at(const weald_field *field, double x, double y);

/* False only if the field is surely outside low..high all over `region`. */
bool weald_field_may_reach(const weald_field *field, weald_region region, float low, float high);

/* The caller frees its `sorted`. */
bool weald_field_distribution(const weald_field *field, const weald_grid *heights,
                              weald_distribution *distribution, weald_error *error);
