/* A history takes one step a cohort, not one a year. It is causal: a clearing changes nothing
 * before its own year, since the saplings that it takes were waiting for the natural end. */
#include "forest/growth/history.h"

#include "core/random.h"

enum { DRAW_ORIGIN = 0xc0407, DRAW_LEADER };

static const float CANOPY_CLOSES = 25; /* Years before anything waits under a cohort. */

static weald_cohort cohort_from(const weald_history *history, weald_opening start, int half) {
    uint64_t key =
        weald_hash(history->key + start.cause, (uint64_t)(start.year - WEALD_FIRST_YEAR));
    weald_cohort cohort = {.key = key, .half = half, .start = start, .shaded_from = start.year};
    cohort.leader = weald_mixture_draw(history->mixture, weald_seedbed_of(&cohort),
                                       weald_random(key, DRAW_LEADER));
    return cohort;
}

static weald_opening natural_end(const weald_history *history, const weald_cohort *cohort) {
    float lifespan = weald_lifespan(cohort->leader->yield.curve->profile, cohort->key);
    weald_opening old_age = {cohort->start.year + lifespan, WEALD_ORIGIN_OLD_AGE};
    return isnan(history->growth->stand_age)
               ? weald_next_windthrow(&history->wind, cohort->start.year, old_age)
               : old_age;
}

static weald_cohort ended(const weald_history *history, weald_cohort cohort, weald_opening due,
                          size_t clearing) {
    cohort.due = cohort.end = due;
    cohort.clearing = clearing;
    if (clearing < history->plan->operations.count) {
        const weald_operation *operation = &history->plan->operations.items[clearing];
        if ((float)operation->treatment->year <= due.year) {
            cohort.end =
                (weald_opening){(float)operation->treatment->year, weald_origin_of(operation)};
        }
    }
    return cohort;
}

/* A mosaic begins so long ago that storms and gaps have since mixed its ages. */
weald_cohort weald_first_cohort(const weald_history *history) {
    const float spread = 150; /* Years. */
    float stand_age = history->growth->stand_age;
    weald_opening start = {-stand_age, WEALD_ORIGIN_BARE_LAND};
    if (isnan(stand_age)) {
        start = (weald_opening){WEALD_FIRST_YEAR +
                                    floorf(spread * weald_random(history->key, DRAW_ORIGIN)),
                                WEALD_ORIGIN_OLD_AGE};
    }
    weald_cohort cohort = cohort_from(history, start, 0);
    return ended(history, cohort, natural_end(history, &cohort),
                 weald_next_clearing(history->plan, 0, history->place));
}

weald_cohort weald_cohort_below(const weald_history *history, const weald_cohort *above) {
    weald_cohort cohort = cohort_from(history, above->due, !above->half);
    cohort.shaded_from = above->start.year + CANOPY_CLOSES;
    cohort.end = weald_cohort_is_cleared(above) ? above->end : (weald_opening){.year = INFINITY};
    return cohort;
}

weald_cohort weald_next_cohort(const weald_history *history, const weald_cohort *last) {
    if (!weald_cohort_is_cleared(last)) {
        weald_cohort cohort = weald_cohort_below(history, last);
        return ended(history, cohort, natural_end(history, &cohort), last->clearing);
    }
    weald_cohort cohort = cohort_from(history, last->end, !last->half);
    size_t clearing = weald_next_clearing(history->plan, last->clearing + 1, history->place);
    int planted = history->plan->operations.items[last->clearing].species;
    if (planted < 0 || history->growth->guild_of[planted] != history->guild) {
        return ended(history, cohort, natural_end(history, &cohort), clearing);
    }
    float longevity = roundf(history->growth->table->species[planted].profile.longevity);
    cohort.leader = NULL;
    return ended(history, cohort,
                 (weald_opening){cohort.start.year + longevity, WEALD_ORIGIN_OLD_AGE}, clearing);
}

weald_cohort weald_present_cohort(const weald_history *history) {
    weald_cohort cohort = weald_first_cohort(history);
    while (cohort.end.year <= history->growth->year) {
        cohort = weald_next_cohort(history, &cohort);
    }
    return cohort;
}

bool weald_find_plantation(const weald_growth *growth, weald_point place, weald_stand *stand,
                           float *spacing) {
    const weald_local_plan *plan = &growth->whole_plan;
    const weald_operation *last = NULL;
    for (size_t i = 0; (i = weald_next_clearing(plan, i, place)) < plan->operations.count; i++) {
        const weald_operation *next = &plan->operations.items[i];
        last = (float)next->treatment->year <= growth->year ? next : last;
    }
    if (!last || last->species < 0) {
        return false;
    }
    float age = growth->year - (float)last->treatment->year;
    if (age >= roundf(growth->table->species[last->species].profile.longevity)) {
        return false;
    }
    *stand = (weald_stand){age, WEALD_ORIGIN_PLANTING, last->treatment->year, last->species};
    *spacing = last->treatment->spacing;
    return true;
}
