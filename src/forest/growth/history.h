/* The cohorts that follow one another at a place. Each begins when the last one is opened. */
#pragma once

#include "forest/growth/disturbance.h"
#include "forest/growth/mixture.h"

/* All that decides them. */
typedef struct {
    const weald_growth *growth;
    const weald_mixture *mixture; /* Not empty. */
    const weald_local_plan *plan;
    int guild;
    uint64_t key; /* The site's. */
    weald_wind_site wind;
    weald_point place; /* Where the dated edits are looked up. */
} weald_history;

typedef struct {
    uint64_t key;
    int half; /* Of the site's spots: 0 or 1. */
    weald_opening start;
    weald_opening due; /* How nature would end it. */
    weald_opening end; /* That, or a clearing before it. */
    float shaded_from; /* Some of its trees are born from this year on, under the last cohort. */
    const weald_candidate *leader; /* Its longest-lived tree's species; NULL under planted rows. */
    size_t clearing;               /* The next one at the place, in the local plan. */
} weald_cohort;

weald_cohort weald_first_cohort(const weald_history *history);
weald_cohort weald_next_cohort(const weald_history *history, const weald_cohort *last);

static inline bool weald_cohort_began_by_hand(const weald_cohort *cohort) {
    return cohort->start.cause >= WEALD_ORIGIN_FELLING;
}

static inline bool weald_cohort_is_cleared(const weald_cohort *cohort) {
    return cohort->end.cause >= WEALD_ORIGIN_FELLING;
}

/* The cohort that waits under another for its due end, and shares any clearing before that. */
weald_cohort weald_cohort_below(const weald_history *history, const weald_cohort *above);

/* The one that stands in the forest's year. */
weald_cohort weald_present_cohort(const weald_history *history);

/* Sets `stand` if planted rows have the place in the forest's year. They need no site near. */
bool weald_find_plantation(const weald_growth *growth, weald_point place, weald_stand *stand,
                           float *spacing);

static inline weald_seedbed weald_seedbed_of(const weald_cohort *cohort) {
    bool is_gap =
        cohort->start.cause == WEALD_ORIGIN_GAP || cohort->start.cause == WEALD_ORIGIN_OLD_AGE;
    return is_gap ? WEALD_IN_SHADE : WEALD_IN_OPEN;
}
