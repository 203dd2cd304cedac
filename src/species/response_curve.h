/* A criterion fitted to a terrain: all its bounds are in its map's unit. */
#pragma once

#include "species/factor_maps.h"
#include "species/patch_noise.h"

typedef struct weald_response_curve {
    weald_factor factor;
    weald_criterion_form form;
    const weald_factor_map *chart;
    weald_noise_placement mottle; /* For patches. */
    float bounds[4];              /* Survival is 0 outside the first and the last, in every form. */
    float least, span;            /* Scale the map to 0..1, for fmax and fmin. */
} weald_response_curve;

/* Completes a need that has its factor, chart and mottle. */
void weald_response_curve_fit(weald_response_curve *need, const weald_criterion *criterion,
                              const weald_distribution *values);

/* What the need looks at, at a place on the terrain. */
float weald_response_curve_value(const weald_response_curve *need, const weald_maps *maps, double x,
                                 double y);

/* The chance of survival at such a value. */
float weald_response_curve_chance(const weald_response_curve *need, float value);

/* False only if that chance is 0 all over `region`, which is on the terrain. */
bool weald_response_curve_may_be_met(const weald_response_curve *need, weald_region region);

/* Adds to `print` all that sets this need apart from others on the same maps and seed. */
uint64_t weald_response_curve_fingerprint(const weald_response_curve *need, uint64_t fingerprint);
