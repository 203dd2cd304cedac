/* What to expect of a forest around a place, from the maps alone, without planting. */
#pragma once

#include "forest/forest.h"

/* One species there. */
typedef struct {
    float stocking; /* Plants per m². Of a growing species, those in the canopy. */
    /* The typical plant of a growing species that has any; otherwise these are 0. */
    float height, crown_radius, maturity;
} weald_expectation;

/* `expected` has an entry for each species. */
void weald_forest_expect(const weald_forest *forest, double x, double y,
                         weald_expectation *expected);
