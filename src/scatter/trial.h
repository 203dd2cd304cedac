/* Trying one sampler alone on an empty square, and measuring what it gives. */
#pragma once

#include "scatter/disk.h"

typedef struct {
    double size, radius; /* Metres. */
    uint64_t seed;
    weald_sampler sampler;

    /* What weald_trial_run finds. */
    int repeats;
    size_t points;
    double coverage;       /* The disks' area over the square's. */
    double least_distance; /* Metres; infinite if there is no pair. */
    double seconds;
} weald_trial;

/* Replaces `points` by the trial's points. */
bool weald_trial_sample(const weald_trial *trial, weald_survivor_list *points,
                        const weald_context *context, weald_error *error);

/* Times it, on the context's threads; but the naive sampler has only ever one. */
bool weald_trial_run(weald_trial *trial, const weald_context *context, weald_error *error);

/* Times it again and again for about `seconds`, and keeps its best time. */
bool weald_trial_repeat(weald_trial *trial, double seconds, int threads, weald_error *error);

/* Roughly how long one run takes. */
double weald_trial_forecast(const weald_trial *trial);

/* Whether two trials differ only in size. */
static inline bool weald_trials_are_alike(const weald_trial *a, const weald_trial *b) {
    return a->sampler == b->sampler && a->radius == b->radius;
}

/* The power of size by which time grows, for the trials with the sampler and radius of `like`.
 * NaN unless they have two sizes. */
double weald_growth_exponent(const weald_trial *trials, int count, const weald_trial *like);
