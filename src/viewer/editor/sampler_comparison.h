/* The three samplers side by side, on the ground in view. */
#pragma once

#include "forest/sampler_trial.h"
#include "scatter/sampler_names.h"
#include "viewer/editor/background_job.h"

typedef struct {
    bool is_known;
    double seconds;
    weald_sampler_trial grown;
} sampler_result;

/* Plants a region with each sampler in turn, the quickest first. Each has one thread, which is all
 * that the naive one can use. Starts as {0}. */
typedef struct {
    world *subject; /* What the results are of. */
    weald_region region;
    sampler_result results[WEALD_SAMPLER_COUNT];
    weald_sampler sampler; /* The one that is running. */
    weald_error fault;

    background_job job;
    sampler_result pending;
} sampler_comparison;

void sampler_comparison_start(sampler_comparison *self, world *subject, weald_region region);
void sampler_comparison_update(sampler_comparison *self);

/* Whether the results still hold for that world. */
bool sampler_comparison_is_of(const sampler_comparison *self, const world *shown);
void sampler_comparison_free(sampler_comparison *self);
