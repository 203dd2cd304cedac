/* Counting the displayed forest's trees, in the background. */
#pragma once

#include "project/census.h"
#include "viewer/editor/background_job.h"

/* Starts as {0}. */
typedef struct {
    world *counted; /* NULL until the first census is in. */
    weald_census census;

    background_job job;
    weald_region region;
    weald_census pending;
} forest_count;

/* Catches up with the world on show. It starts work only if it `may_start`. */
void count_update(forest_count *self, world *shown, weald_region region, bool may_start);
void count_free(forest_count *self);

/* The species' place in the census, or -1. */
int count_find(const forest_count *self, const char *species);
