/* Slope, and the two maps that weigh it against drainage. */
#pragma once

#include "terrain/grid.h"

/* Writes slope, humidity and stream power, from elevation and drainage. */
bool weald_derive_slopes(weald_grid grids[WEALD_MAP_COUNT], const weald_context *context,
                         weald_error *error);
