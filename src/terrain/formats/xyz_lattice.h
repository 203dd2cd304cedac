/* Putting an XYZ file's rounded coordinates back on their grid. */
#pragma once

#include "core/error.h"

/* `*points` is from weald_tidy_xyz. If they lie near a regular grid but not on it, frees them and
 * puts in their place the points of that grid. */
bool weald_straighten_xyz(char **points, weald_error *error);
