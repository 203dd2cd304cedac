/* The trees of a cohort, one for each of its spots. */
#pragma once

#include "forest/growth/history.h"

typedef struct {
    const weald_candidate *candidate;
    weald_life life; /* Still without its exposure, and any selective felling. */
} weald_member;

/* `order` is the spot's place in its half, and `closed` the number of sites on a hectare of closed
 * forest. False if no tree has been born there by the forest's year. */
bool weald_cohort_member(const weald_history *history, const weald_cohort *cohort, int order,
                         float closed, weald_member *member);
