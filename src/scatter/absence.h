/* Why a species has no trees. */
#pragma once

#include "scatter/forest.h"

typedef struct {
    char text[400];
} weald_reason;

/* For a species that has no plant in `region`: the cause and the mend. */
weald_reason weald_why_absent(const weald_forest *forest, int species, weald_region region);
