/* Best-candidate sampling (Mitchell 1991) on a square that wraps around, so that spots are equally
 * likely everywhere. */
#include "forest/growth/spots.h"

#include "core/random.h"

static const float SIDE = 2 * WEALD_SITE_REACH / 1000.0F;
static const float LEAST_GAP = 0.7F; /* Metres between spots of the two halves. */

static float distance_squared(vec2s a, vec2s b) {
    float east = fabsf(a.x - b.x), north = fabsf(a.y - b.y);
    return glm_pow2(glm_min(east, SIDE - east)) + glm_pow2(glm_min(north, SIDE - north));
}

static float room_at(vec2s place, const vec2s *spots, int count) {
    float least = INFINITY;
    for (int i = 0; i < count; i++) {
        least = glm_min(least, distance_squared(place, spots[i]));
    }
    return least;
}

/* The next of `own`, of which each half has `count` so far. */
static vec2s best_candidate(const vec2s *own, int count, const vec2s *other, int other_count,
                            uint64_t key) {
    const int candidates = 12; /* More would make the stand too even. */
    vec2s best = {0};
    float widest = 0;
    for (uint64_t i = 0; i < (uint64_t)candidates || widest < LEAST_GAP * LEAST_GAP; i++) {
        vec2s place = {{SIDE * (weald_random(key, 2 * i) - 0.5F),
                        SIDE * (weald_random(key, 2 * i + 1) - 0.5F)}};
        float room = room_at(place, own, count);
        if (room > widest && room_at(place, other, other_count) >= LEAST_GAP * LEAST_GAP) {
            best = place;
            widest = room;
        }
    }
    return best;
}

void weald_spot_pattern_make(weald_spot_pattern *pattern, uint64_t key) {
    const float farthest_shift = 2.2F; /* Of a leading tree from its site, in metres. */
    vec2s *even = pattern->spots, *odd = pattern->spots + WEALD_COHORT_SPOTS;
    even[0] = (vec2s){{weald_random_between(key, 0, LEAST_GAP, farthest_shift), 0}};
    odd[0] = (vec2s){{-weald_random_between(key, 1, LEAST_GAP, farthest_shift), 0}};
    for (int count = 1; count < WEALD_COHORT_SPOTS; count++) {
        even[count] = best_candidate(even, count, odd, count, weald_hash(key, 2 * (uint64_t)count));
        odd[count] =
            best_candidate(odd, count, even, count + 1, weald_hash(key, 2 * (uint64_t)count + 1));
    }
}
