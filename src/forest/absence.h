/* Why a species has no trees. */
#pragma once

#include "forest/forest.h"

typedef struct {
    char text[400]; /* The cause and the mend. */
    bool is_local;  /* It has ground beyond the region, which is the mend; `text` is only the cause.
                     */
} weald_reason;

/* For a species that has no plant in `region`. */
weald_reason weald_why_absent(const weald_forest *forest, int species, weald_region region);
