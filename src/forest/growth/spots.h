/* Where the trees of a growing site stand.
 *
 * A sampler spreads the sites. Each owns the ground that is nearer to it than to any other, and
 * lays a pattern of spots there. A pattern is progressive: each spot is in the widest room that
 * those before it leave. Its order is the trees' rank, so the crowded die first. */
#pragma once

#include "core/maths.h"

#include <stdint.h>

enum {
    WEALD_SITE_RADIUS = 3000, /* Of a site's disk, in millimetres. */
    WEALD_SITE_REACH = 5400,  /* To its farthest spot. */
    WEALD_COHORT_SPOTS = 32,
    /* Cohorts take the two halves in turn, so that saplings stand clear of the trees above them. */
    WEALD_SITE_SPOTS = 2 * WEALD_COHORT_SPOTS,
    WEALD_SPOT_PATTERNS = 16,
};

/* Each spot of a cohort adds this many stems to a hectare. About a fifth fall on the margin
 * between two sites, and are not used. */
#define WEALD_STEMS_PER_SPOT (0.79F * 1e10F / (4.0F * WEALD_SITE_REACH * WEALD_SITE_REACH))

typedef struct {
    vec2s spots[WEALD_SITE_SPOTS]; /* Metres from the site. */
} weald_spot_pattern;

void weald_spot_pattern_make(weald_spot_pattern *pattern, uint64_t key);
