/* How much of the sky each cell sees: the diffuse light that it gets, as a share of that on open
 * level ground. The work comes in two halves, so that other work can go between them. */
#pragma once

#include "terrain/grid.h"

/* Leaves in `view` the sums of the directions that run along the rows. */
bool weald_sky_view_begin(const weald_grid *heights, weald_grid *view, const weald_context *context,
                          weald_error *error);

bool weald_sky_view_finish(const weald_grid *heights, weald_grid *view,
                           const weald_context *context, weald_error *error);
