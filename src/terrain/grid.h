/* Making and sampling rasters. */
#pragma once

#include "core/maths.h"
#include "weald.h"

/* A zeroed grid with the size and cells of `shape`. */
bool weald_grid_create(weald_grid *grid, const weald_grid *shape, weald_error *error);
void weald_grid_free(weald_grid *grid);

static inline size_t weald_grid_cells(const weald_grid *grid) {
    return (size_t)grid->columns * grid->rows;
}

static inline float *weald_grid_at(const weald_grid *grid, int column, int row) {
    return &grid->values[(size_t)row * grid->columns + column];
}

static inline weald_region weald_grid_region(const weald_grid *grid) {
    return (weald_region){0, 0, grid->columns * grid->dx, grid->rows * grid->dy};
}

/* The value of the cell that holds a place; a place outside takes the nearest cell. */
float weald_grid_nearest(const weald_grid *grid, double x, double y);

/* Bilinear between cell centres, and level beyond the outer ones. Missing neighbours are left out;
 * NaN only if the place's own cell is missing. On the heights, this is the ground. */
float weald_grid_sample(const weald_grid *grid, double x, double y);

typedef struct {
    float least, greatest; /* NaN if every cell is missing. */
    size_t missing;
} weald_grid_range;

weald_grid_range weald_grid_measure(const weald_grid *grid);
