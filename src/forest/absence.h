/* Why a species has no trees. */
#pragma once

#include "forest/forest.h"

typedef struct {
    char text[400]; /* The cause and the remedy. */
    bool is_local;  /* It could grow outside the region; `text` is then only the cause. */
} weald_reason;

/* For a species that has no plant in `region`. */
weald_reason weald_why_absent(const weald_forest *forest, int species, weald_region region);
