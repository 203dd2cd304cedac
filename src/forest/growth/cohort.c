#include "forest/growth/cohort.h"

#include "core/random.h"

enum { DRAW_RANK = 0xc0b0, DRAW_KIN, DRAW_SPECIES, DRAW_WAITS, DRAW_WAIT, DRAW_DELAY };

static const float THICKET = 550;       /* The rank from which trees are likely to die young. */
static const float KINSHIP = 0.5F;      /* The share of a cohort that takes its leader's species. */
static const float MOST_WAITING = 0.6F; /* The share of the most tolerant that are born in shade. */
static const float LONGEST_WAIT = 120;  /* Years. */

/* The first spot is always on the site's own ground, so it stands for all the sites. */
static float rank_of(int order, float closed, uint64_t key) {
    float draw = weald_random(key, DRAW_RANK);
    float shift = 0.45F; /* The next few fall on it a little more often than its area says. */
    return order == 0 ? 1 + draw * closed : ((float)order + shift + draw) * WEALD_STEMS_PER_SPOT;
}

static const weald_candidate *species_of(const weald_history *history, const weald_cohort *cohort,
                                         int order, const weald_life *life) {
    weald_seedbed seedbed = weald_seedbed_of(cohort);
    if (seedbed == WEALD_IN_OPEN && life->rank > THICKET) {
        seedbed = WEALD_IN_THICKET;
    } else if (order == 0 || weald_random(life->key, DRAW_KIN) < KINSHIP) {
        return cohort->leader;
    }
    return weald_mixture_draw(history->mixture, seedbed, weald_random(life->key, DRAW_SPECIES));
}

static float birth_of(const weald_cohort *cohort, float tolerance, uint64_t key) {
    const float longest_delay = 3; /* Years, for seed to arrive. */
    if (weald_random(key, DRAW_WAITS) < MOST_WAITING * tolerance) {
        float longest = glm_min(LONGEST_WAIT * tolerance, cohort->start.year - cohort->shaded_from);
        float wait = floorf(longest * weald_random(key, DRAW_WAIT));
        if (wait > 0) {
            return cohort->start.year - wait;
        }
    }
    return cohort->start.year + weald_cohort_began_by_hand(cohort) +
           floorf(longest_delay * weald_random(key, DRAW_DELAY));
}

bool weald_cohort_member(const weald_history *history, const weald_cohort *cohort, int order,
                         float closed, weald_member *member) {
    float year = history->growth->year;
    weald_life *life = &member->life;
    life->key = weald_hash(cohort->key, order);
    if (year < cohort->start.year && weald_random(life->key, DRAW_WAITS) >= MOST_WAITING) {
        return false;
    }
    life->rank = rank_of(order, closed, life->key);
    member->candidate = species_of(history, cohort, order, life);
    life->birth = birth_of(cohort, member->candidate->shade_tolerance, life->key);
    if (life->birth > year) {
        return false;
    }
    life->yield = member->candidate->yield;
    life->release = glm_max(life->birth, cohort->start.year);
    life->is_planted = false;
    weald_life_run(life,
                   weald_lifespan(life->yield.curve->profile, order ? life->key : cohort->key));
    weald_life_cut_short(life, cohort->end.year, cohort->end.cause);
    return true;
}
