/* Measuring the stand in view, in the background. */
#pragma once

#include "viewer/editor/background_job.h"

/* Starts as {0}. */
typedef struct {
    weald_stats *stats; /* NULL until the first are in. */
    world *subject;     /* What they are of, */
    weald_region region;
    weald_error fault; /* or why there are none. */

    background_job job;
    weald_region pending_region;
    weald_stats *pending;
} stand_meter;

/* A measurement that has begun is finished, so figures keep coming while the years run. */
void stand_meter_update(stand_meter *self, world *shown, weald_region region);
bool stand_meter_is_of(const stand_meter *self, const world *shown, weald_region region);
void stand_meter_free(stand_meter *self);
