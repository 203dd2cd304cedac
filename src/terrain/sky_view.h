/* How much of the sky each cell sees. */
#pragma once

#include "terrain/grid.h"

/* Writes the diffuse light that each cell gets, as a share of that on open level ground. */
bool weald_sky_view(const weald_grid *heights, weald_grid *view, const weald_context *context,
                    weald_error *error);
