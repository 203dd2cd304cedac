/* Counting in the background: the forest on show, and the three samplers side by side. */
#pragma once

#include "project/census.h"
#include "scatter/sampler_names.h"
#include "viewer/editor/chore.h"

/* Starts as {0}. */
typedef struct {
    world *counted; /* NULL until the first census is in. */
    weald_census census;

    chore job;
    weald_region region;
    weald_census coming;
} forest_count;

/* Catches up with the world on show. It starts work only if it `may_start`. */
void count_update(forest_count *self, world *shown, weald_region region, bool may_start);
void count_free(forest_count *self);

/* The species' place in the census, or -1. */
int count_find(const forest_count *self, const char *species);

typedef struct {
    bool is_known;
    double seconds;
    size_t plants;
    double coverage; /* The disks' area over the ground's. */
} sampler_result;

/* Plants the whole forest afresh with each sampler, the quickest first. Starts as {0}. */
typedef struct {
    world *subject; /* What the results are of. */
    sampler_result results[WEALD_SAMPLER_COUNT];
    weald_sampler sampler; /* The one that is running. */
    weald_error fault;

    chore job;
    weald_region region;
    sampler_result coming;
} sampler_contest;

void contest_start(sampler_contest *self, world *subject, weald_region region, int threads);
void contest_update(sampler_contest *self);

/* Whether the results are of that world, but for its sampler, sun and wind. */
bool contest_is_of(const sampler_contest *self, const world *shown);
void contest_free(sampler_contest *self);
