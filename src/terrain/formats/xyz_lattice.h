/* The regular grid on which some points lie, in whatever order they come. */
#pragma once

#include "terrain/formats/xyz_grid.h"

typedef struct {
    weald_grid heights;  /* Its cells are in the points' own unit. The caller frees it. */
    double west, north;  /* Its outer edges. */
    size_t filled_cells; /* The others are missing. */
} weald_lattice;

bool weald_grid_points(const weald_xyz_points *points, weald_lattice *lattice, weald_error *error);
