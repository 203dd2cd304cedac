/* A species' survival as a map. */
#pragma once

#include "weald.h"

/* Makes `density` in the terrain's shape, with NaN at its missing cells. Free it whether or not
 * this succeeds. */
bool weald_forest_density(const weald_forest *forest, int species, weald_grid *density,
                          const weald_context *context, weald_error *error);

/* Writes one row of that map. */
void weald_forest_density_row(const weald_forest *forest, int species, int row, float *values);
