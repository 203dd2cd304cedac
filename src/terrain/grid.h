/* Making and sampling rasters. */
#pragma once

#include "core/maths.h"
#include "weald.h"

/* A zeroed grid with the size and cells of `shape`. */
bool weald_grid_create(weald_grid *grid, const weald_grid *shape, weald_error *error);
void weald_grid_free(weald_grid *grid);

void weald_grid_fill(weald_grid *grid, float value);

static inline size_t weald_grid_cells(const weald_grid *grid) {
    return (size_t)grid->columns * grid->rows;
}

static inline float *weald_grid_at(const weald_grid *grid, int column, int row) {
    return &grid->values[(size_t)row * grid->columns + column];
}

static inline weald_region weald_grid_region(const weald_grid *grid) {
    return (weald_region){0, 0, grid->columns * grid->dx, grid->rows * grid->dy};
}

/* Cells side by side: work goes by these, with its scratch on the stack. */
typedef struct {
    int column, row, count;
} weald_run;

enum { WEALD_LONGEST_RUN = 512 };

static inline weald_run weald_run_from(const weald_grid *grid, int column, int row) {
    return (weald_run){column, row, weald_min(grid->columns - column, WEALD_LONGEST_RUN)};
}

static inline weald_grid weald_transposed_shape(const weald_grid *grid) {
    return (weald_grid){grid->rows, grid->columns, grid->dy, grid->dx, NULL};
}

/* Writes the columns of `from` as the rows of `to`. */
bool weald_grid_transpose(const weald_grid *from, weald_grid *to, const weald_context *context,
                          weald_error *error);

/* The value of the cell that holds a place; a place outside takes the nearest cell. */
float weald_grid_nearest(const weald_grid *grid, double x, double y);

/* Bilinear between cell centres, and level beyond the outer ones. Missing neighbours are left out;
 * NaN only if the place's own cell is missing. On the heights, this is the ground. */
float weald_grid_sample(const weald_grid *grid, double x, double y);

/* Evenly spaced places, going east from x, y. */
typedef struct {
    double x, y, step;
    int count;
} weald_transect;

static inline weald_transect weald_run_centres(const weald_grid *grid, weald_run run) {
    return (weald_transect){(run.column + 0.5) * grid->dx, (grid->rows - run.row - 0.5) * grid->dy,
                            grid->dx, run.count};
}

/* weald_grid_sample at each place, within rounding, for a grid that has no missing cell. */
void weald_grid_sample_along(const weald_grid *grid, weald_transect places, float *values);

typedef struct {
    float least, greatest; /* NaN if every cell is missing. */
    size_t missing;
} weald_grid_range;

weald_grid_range weald_grid_measure(const weald_grid *grid);

/* Widens `range`, which starts as {NAN, NAN, 0}, by some more values. */
void weald_range_add(weald_grid_range *range, const float *values, size_t count);
