/* A profile as a yield table: the size of an even-aged stand at each age. */
#pragma once

#include "species/growth_profile.h"

typedef struct {
    float height;   /* Top height, in metres. */
    float diameter; /* The quadratic mean, in centimetres. */
    float space;    /* Hectares for each stem. */
} weald_stand_size;

typedef struct {
    const weald_growth_profile *profile;
    int last_year;
    weald_stand_size *by_year; /* On the profile's own site index. Each figure only rises. */
} weald_growth_curve;

/* Borrows `profile`. Free `curve` whether or not this succeeds. */
bool weald_growth_curve_create(weald_growth_curve *curve, const weald_growth_profile *profile,
                               weald_error *error);
void weald_growth_curve_free(weald_growth_curve *curve);

/* A curve on ground of some quality, which scales each of its figures. */
typedef struct {
    const weald_growth_curve *curve;
    weald_stand_size scale;
} weald_yield;

/* `site_index` is that of the best ground, where `vigour` is 1. */
weald_yield weald_yield_on(const weald_growth_curve *curve, float site_index, float vigour);

weald_stand_size weald_yield_at(const weald_yield *yield, float age);

/* The age at which the stand has thinned to so many stems a hectare, or else the curve's last. */
float weald_yield_age_of_stems(const weald_yield *yield, float stems);
