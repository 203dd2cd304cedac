/* The cost of reaching each cell from the nearest source. */
#pragma once

#include "terrain/grid.h"

/* On entry, `costs` is finite at sources, INFINITY where it is sought and NaN at barriers. `rates`
 * is each cell's cost per metre. Every cell that gets a cost has a neighbour with a lower one. */
bool weald_march(weald_grid *costs, const weald_grid *rates, weald_error *error);
