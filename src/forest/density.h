/* A species' survival as a map. */
#pragma once

#include "species/habitat.h"

/* Makes `density` in the terrain's shape, with NaN at its missing cells. Free it whether or not
 * this succeeds. */
bool weald_forest_density(const weald_forest *forest, int species, weald_grid *density,
                          const weald_context *context, weald_error *error);

/* What the maps of all species share, for making them a row at a time. */
typedef struct {
    const weald_forest *forest;
    weald_layer_rasters rasters;
} weald_densities;

/* Free `densities` whether or not this succeeds. */
bool weald_densities_create(weald_densities *densities, const weald_forest *forest,
                            const weald_context *context, weald_error *error);
void weald_densities_row(const weald_densities *densities, int species, int row, float *values);
void weald_densities_free(weald_densities *densities);
