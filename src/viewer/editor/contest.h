/* The three samplers side by side, on the ground in view. */
#pragma once

#include "scatter/excerpt.h"
#include "scatter/sampler_names.h"
#include "scene/forest/ground.h"
#include "scene/view.h"
#include "viewer/editor/chore.h"

/* Metres. The naive sampler's time grows as the fourth power of this, and is some seconds here. */
enum { CONTEST_LONGEST_SIDE = 400 };

/* The ground that a view shows of `region` or, if that is too much, the middle of it. */
weald_region contest_ground(const weald_view *view, const weald_ground *ground,
                            weald_region region);

typedef struct {
    bool is_known;
    double seconds;
    weald_excerpt grown;
} sampler_result;

/* Plants a region with each sampler in turn, the quickest first. Each has one thread, which is all
 * that the naive one can use. Starts as {0}. */
typedef struct {
    world *subject; /* What the results are of. */
    weald_region region;
    sampler_result results[WEALD_SAMPLER_COUNT];
    weald_sampler sampler; /* The one that is running. */
    weald_error fault;

    chore job;
    sampler_result coming;
} sampler_contest;

void contest_start(sampler_contest *self, world *subject, weald_region region);
void contest_update(sampler_contest *self);

/* Whether the results still hold for that world. */
bool contest_is_of(const sampler_contest *self, const world *shown);
void contest_free(sampler_contest *self);
