/* Filling depressions. */
#pragma once

#include "terrain/grid.h"

/* Writes `heights` with each closed hollow raised to the height at which it spills. Water leaves
 * at the edges and at missing cells. */
bool weald_fill(const weald_grid *heights, weald_grid *filled, const weald_context *context,
                weald_error *error);
