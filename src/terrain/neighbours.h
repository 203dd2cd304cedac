/* The eight cells round a cell. */
#pragma once

#include "core/cpu.h"
#include "terrain/grid.h"

/* Directions go clockwise from north, so even ones lie along the axes. */
enum { WEALD_DIRECTIONS = 8, WEALD_ALL_DIRECTIONS = 0xff };

typedef struct {
    ptrdiff_t offset[WEALD_DIRECTIONS]; /* In a grid's values. */
    float distance[WEALD_DIRECTIONS];   /* Metres. */
    uint32_t columns, rows;
} weald_neighbours;

static inline weald_neighbours weald_neighbours_of(const weald_grid *grid) {
    ptrdiff_t row = grid->columns;
    float dx = (float)grid->dx;
    float dy = (float)grid->dy;
    float diagonal = sqrtf(dx * dx + dy * dy);
    return (weald_neighbours){{-row, 1 - row, 1, row + 1, row, row - 1, -1, -row - 1},
                              {dy, diagonal, dx, diagonal, dy, diagonal, dx, diagonal},
                              grid->columns,
                              grid->rows};
}

static inline int weald_opposite(int direction) {
    return direction ^ 4;
}

/* A bit for each direction in which `cell` has a neighbour. */
static inline unsigned weald_directions_inside(const weald_neighbours *around, size_t cell) {
    enum { NORTHWARD = 0x83, EASTWARD = 0x0e, SOUTHWARD = 0x38, WESTWARD = 0xe0 };
    uint32_t row = (uint32_t)cell / around->columns;
    uint32_t column = (uint32_t)cell % around->columns;
    unsigned outside = (row == 0 ? NORTHWARD : 0) | (row + 1 == around->rows ? SOUTHWARD : 0) |
                       (column == 0 ? WESTWARD : 0) |
                       (column + 1 == around->columns ? EASTWARD : 0);
    return WEALD_ALL_DIRECTIONS & ~outside;
}

/* A bit for each neighbour that is lower than `*here`, which must be inland. */
WEALD_KERNEL unsigned weald_lower_directions(const float *here, ptrdiff_t columns) {
    const float *north = here - columns;
    const float *south = here + columns;
    return (north[0] < *here) | (north[1] < *here) << 1 | (here[1] < *here) << 2 |
           (south[1] < *here) << 3 | (south[0] < *here) << 4 | (south[-1] < *here) << 5 |
           (here[-1] < *here) << 6 | (north[-1] < *here) << 7;
}

/* Removes a direction from a set that is not empty, and returns it. */
static inline int weald_take_direction(unsigned *directions) {
    int direction = __builtin_ctz(*directions);
    *directions &= *directions - 1;
    return direction;
}

static inline bool weald_touches_missing(const weald_neighbours *around, const float *values,
                                         size_t cell) {
    for (unsigned left = weald_directions_inside(around, cell); left;) {
        if (isnan(values[cell + around->offset[weald_take_direction(&left)]])) {
            return true;
        }
    }
    return false;
}
