/* A criterion fitted to a terrain: all its bounds are in its layer's unit. */
#pragma once

#include "species/criterion.h"
#include "species/table.h"

typedef struct {
    weald_layer_view view;
    int layer; /* In the table's list. */
    weald_criterion_form form;
    float bounds[4];   /* Survival is 0 outside the first and the last, in every form. */
    float least, span; /* Scale the layer to 0..1, for fmax and fmin. */
} weald_response_curve;

/* A species' criterion on a layer that has these values. On a terrain with less than the species'
 * `relief`, percentiles of elevation become metres, as if the terrain were the foot of a higher
 * one. */
weald_criterion weald_species_criterion(const weald_species *species, int layer,
                                        const weald_distribution *values);

/* Completes a curve that has its layer. */
void weald_response_curve_fit(weald_response_curve *curve, const weald_criterion *criterion,
                              const weald_distribution *values);

/* The chance of survival where the layer has `value`. */
float weald_response_curve_chance(const weald_response_curve *curve, float value);

/* Adds to `fingerprint` all that sets this curve apart from others on the same maps and seed. */
uint64_t weald_response_curve_fingerprint(const weald_response_curve *curve, uint64_t fingerprint);
