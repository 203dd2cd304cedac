/* Needs weighed at the centres of a run of cells at once, for maps. */
#pragma once

#include "species/response_curve.h"

/* Lowers each of `chances` to that which the need gives. False if none is then above 0. `shore` is
 * from weald_shore_map. */
bool weald_response_curve_limit(const weald_response_curve *need, const weald_grid *heights,
                                const weald_grid *shore, weald_run run, float *chances);
