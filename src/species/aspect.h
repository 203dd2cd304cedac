/* Which way the ground faces. `north` is the terrain's, in degrees clockwise from the y axis. */
#pragma once

#include "terrain/grid.h"

/* Compass degrees, from 0 up to 360; NaN where the ground is level. */
float weald_aspect_at(const weald_grid *heights, double north, double x, double y);

/* False only if no ground in `region` is level or faces from `low` clockwise to `high`. */
bool weald_aspect_may_reach(const weald_grid *heights, double north, weald_region region, float low,
                            float high);
