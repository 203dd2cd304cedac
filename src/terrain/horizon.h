/* Horizons by a sweep that is linear in the number of cells. An azimuth is in radians, clockwise
 * from north; a horizon is a tangent, and at least 0. */
#pragma once

#include "terrain/grid.h"

/* Writes each cell's horizon towards `azimuth`. `tangents` has the shape of `heights`. */
bool weald_horizon(const weald_grid *heights, double azimuth, weald_grid *tangents,
                   const weald_context *context, weald_error *error);

/* Whether a line towards `azimuth` meets rows at least as often as columns. If not, it does so on
 * the transposed grid, towards the transposed azimuth. */
bool weald_crosses_rows(const weald_grid *grid, double azimuth);

static inline double weald_transposed_azimuth(double azimuth) {
    return 1.5 * GLM_PI - azimuth;
}

/* Takes the horizons of a run of cells, on any thread. Those of missing cells mean nothing. */
typedef void weald_horizon_sink(void *user, weald_run run, const float *tangents);

/* Gives `sink` every cell once, for it to write to `results`. The azimuth must cross rows. */
bool weald_sweep_horizons(const weald_grid *heights, double azimuth, const weald_grid *results,
                          weald_horizon_sink *sink, void *user, const weald_context *context,
                          weald_error *error);
