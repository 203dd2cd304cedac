/* The cost of reaching each cell from the nearest source. */
#pragma once

#include "terrain/grid.h"
#include "terrain/queue.h"

/* On entry, `costs` is finite at sources, INFINITY where it is sought and NaN at barriers. `rates`
 * is each cell's cost per metre. Every cell that gets a cost has a neighbour with a lower one. */
bool weald_fast_march(weald_grid *costs, const weald_grid *rates, weald_error *error);

/* The same, and quicker, where barriers are many: `open` lists the other cells. */
bool weald_fast_march_among(weald_grid *costs, const weald_grid *rates, const weald_cell_list *open,
                            weald_error *error);
