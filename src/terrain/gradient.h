/* The slope of the ground at a cell. */
#pragma once

#include "terrain/grid.h"

/* The rise per metre towards the east (x) and the north (y); NaN at a missing cell. */
vec2s weald_gradient(const weald_grid *heights, int column, int row);
