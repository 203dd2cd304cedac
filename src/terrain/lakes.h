/* Standing water. */
#pragma once

#include "terrain/grid.h"

/* Writes the height of the sea or lake over each cell, or NaN where it is dry. */
bool weald_find_lakes(const weald_grid *heights, const weald_grid *filled, double lake_depth,
                      float sea_level, weald_grid *surface, weald_error *error);
