/* Trying a sampler on a piece of a forest's ground, as if the terrain ended there. A region of the
 * forest itself would not do: the naive sampler throws over the whole terrain for any part of it.
 */
#pragma once

#include "forest/forest.h"

typedef struct {
    size_t plants;
    double coverage; /* The disks' area over the ground's. */
} weald_sampler_trial;

/* Throws every species afresh in `region`, on the calling thread, with the forest's own chances of
 * survival. Hand edits have no say, and layers do not meet. */
bool weald_sampler_trial_run(weald_sampler_trial *trial, const weald_forest *forest,
                             weald_sampler sampler, weald_region region,
                             const weald_context *context, weald_error *error);
