/* Land that running water has worn into balance. */
#pragma once

#include "terrain/grid.h"

/* Replaces `heights` by the land that its drainage would carve. `outlets` has the heights of the
 * cells that water runs to, and INFINITY elsewhere; `steepness` is the slope's tangent where no
 * stream cuts. Repeated, this lets the streams capture one another and settle into a tree. */
bool weald_erode(weald_grid *heights, const weald_grid *outlets, const weald_grid *steepness,
                 const weald_context *context, weald_error *error);

/* Lets soil creep: rounds off creases, a cell wide for each pass, by `share` of each
 * cell's soil. */
bool weald_creep(weald_grid *heights, const weald_grid *soil, int passes, weald_error *error);
