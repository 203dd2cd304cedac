/* Refusing a region with more trees than a format holds. */
#pragma once

#include "weald.h"

typedef struct {
    size_t most;        /* Trees. */
    const char *holder; /* "a .glb file" */
    const char *other;  /* Another way out: "or write a .csv" */
} weald_capacity;

/* Estimates the trees from the maps and a few plots, and counts them only where that is quick or
 * leaves a doubt. If there are too many, the error names a part of the region, about its middle,
 * that fits. */
bool weald_capacity_check(const weald_capacity *capacity, const weald_forest *forest,
                          weald_region region, const weald_context *context, weald_error *error);
