/* Times the samplers on empty squares of several sizes, with disks of several radii. */
#pragma once

#include "scatter/sampler_names.h"
#include "scatter/trial.h"

enum {
    MOST_NUMBERS = 16,
    MOST_DOUBLINGS = 3,
    MOST_TRIALS = MOST_NUMBERS * (MOST_NUMBERS + MOST_DOUBLINGS) * WEALD_SAMPLER_COUNT
};

typedef struct {
    double items[MOST_NUMBERS];
    int count;
} number_list;

typedef struct {
    number_list sizes, radii;
    bool chosen[WEALD_SAMPLER_COUNT];
    uint64_t seed;
    bool is_parallel;
    int threads;
    weald_trial trials[MOST_TRIALS];
    int count;
    int listed; /* The first, by radius, size and sampler, are the table; the rest help the fit. */
} sampler_bench;

/* Fills in the trials of a bench that has its sizes, radii, samplers and seed. */
bool sampler_bench_run(sampler_bench *self, const weald_context *context, weald_error *error);

/* Whether a trial has the largest of the sizes that were asked for. */
bool sampler_bench_is_largest(const sampler_bench *self, const weald_trial *trial);

/* Over the naive sampler on the same square; NaN if that did not run. */
double sampler_bench_speed_up(const sampler_bench *self, const weald_trial *trial);
