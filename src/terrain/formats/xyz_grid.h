/* XYZ: a text with a point on each line. */
#pragma once

#include "core/memory.h"
#include "terrain/grid.h"

typedef struct {
    double place[2];
    float height; /* NaN if it is missing. */
} weald_xyz_point;

typedef WEALD_LIST(weald_xyz_point) weald_xyz_points;

/* `start` is the beginning of a file. */
bool weald_looks_like_xyz(const char *start);

/* The caller frees the points, whether or not this succeeds. `*lacks_last` tells that they would
 * fill their grid, but for the very last. */
bool weald_parse_xyz(const char *text, weald_xyz_points *points, bool *lacks_last,
                     weald_error *error);
