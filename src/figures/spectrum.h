/* The power spectrum of a point set. */
#pragma once

#include "scatter/disk.h"
#include "terrain/grid.h"

/* Adds to `power` the periodogram of spots in a square of `size` millimetres, divided by their
 * count: unrelated points give 1 on average. The spots are binned on `power`'s square grid, whose
 * side is a power of two. Frequency 0 is at column and row side / 2, and is left out. */
bool weald_periodogram_add(weald_grid *power, const weald_survivor_list *spots, int64_t size,
                           weald_error *error);
