/* Criteria weighed at the centres of a run of cells at once, for maps. */
#pragma once

#include "species/response_curve.h"

/* Lowers each of `chances` to that which the curve gives. False if none is then above 0. `raster`
 * is as for weald_layer_along. */
bool weald_response_curve_limit(const weald_response_curve *curve, const weald_grid *raster,
                                weald_run run, float *chances);
