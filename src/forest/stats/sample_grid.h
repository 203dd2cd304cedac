/* Points spread evenly over a region, at which land and crown cover are sampled.
 *
 * There is one point in each cell of a grid. Each row of points is shifted within its cells by its
 * own amount, so that rows of planted trees cannot fall into step with them. */
#pragma once

#include "scatter/disk.h"

typedef struct {
    weald_box2i bounds;
    int64_t columns, rows;
    double dx, dy; /* Metres. */
} weald_sample_grid;

/* Fills `bounds`, which is not empty, with cells of 0.25 to 4 m. */
weald_sample_grid weald_sample_grid_over(weald_box2i bounds);

/* The millimetres that some cells take up. Neighbouring cells share none, and leave none out. */
weald_box2i weald_sample_grid_box(const weald_sample_grid *grid, weald_box2i cells);

enum { WEALD_PATCH_SIDE = 512 }; /* The most points along either side of a patch. */

/* A part of the grid. Point (column, row) is at x = first[row].x + column × dx, y = first[row].y.
 */
typedef struct {
    int columns, rows;
    double dx, dy;
    double south; /* The edge of its cells. */
    weald_point first[WEALD_PATCH_SIDE];
} weald_sample_patch;

void weald_sample_patch_of(weald_sample_patch *patch, const weald_sample_grid *grid,
                           weald_box2i cells);

/* One bit for each point of a patch. */
typedef struct {
    uint64_t words[WEALD_PATCH_SIDE][WEALD_PATCH_SIDE / 64];
} weald_point_set;

static inline void weald_point_set_add(weald_point_set *set, unsigned column, int row) {
    set->words[row][column / 64] |= (uint64_t)1 << column % 64;
}

void weald_point_set_add_disk(weald_point_set *set, const weald_sample_patch *patch,
                              weald_point centre, double radius);

/* Counts the points of `from` that are in `within`, moves them to `to`, and empties `from`. */
uint64_t weald_point_set_move(weald_point_set *from, weald_point_set *to,
                              const weald_point_set *within, const weald_sample_patch *patch);
