/* Horizons by a sweep that is linear in the number of cells. */
#pragma once

#include "terrain/grid.h"

/* Writes the tangent of each cell's horizon, at least 0, towards `azimuth` (radians clockwise from
 * north). `tangents` has the shape of `heights`. */
bool weald_horizon(const weald_grid *heights, double azimuth, weald_grid *tangents,
                   const weald_context *context, weald_error *error);
