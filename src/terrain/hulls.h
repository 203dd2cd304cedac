/* The convex hulls of many profiles, which grow by a sample each in step (Dozier, Bruno and Downey
 * 1981). A sample's horizon is the point before it on its hull. Each sample joins its hull once and
 * leaves it at most once.
 *
 * Whether a point leaves is too random to predict, so nothing here branches on it. A hull's last
 * three points lie in arrays by profile, where they are tested a vector at a time; the older ones
 * lie on a stack, which only the profiles that need it visit. */
#pragma once

#include "core/kernel.h"

#include <math.h>
#include <string.h>

enum { WEALD_HULLS = 64, WEALD_HULL_FLOOR = 3 };

typedef struct {
    float step, height; /* NaN: no point, which hides nothing and is never hidden. */
} weald_hull_point;

typedef struct {
    float steps[WEALD_HULLS], heights[WEALD_HULLS];
} weald_hull_rank;

typedef struct {
    weald_hull_rank last, horizon, beyond;
    weald_hull_point *ends[WEALD_HULLS]; /* Of the stacks. */
} weald_hulls;

WEALD_KERNEL weald_hull_point weald_rank_get(const weald_hull_rank *rank, int profile) {
    return (weald_hull_point){rank->steps[profile], rank->heights[profile]};
}

WEALD_KERNEL void weald_rank_set(weald_hull_rank *rank, int profile, weald_hull_point point) {
    rank->steps[profile] = point.step;
    rank->heights[profile] = point.height;
}

WEALD_KERNEL void weald_rank_set_if(bool condition, weald_hull_rank *rank, int profile,
                                    weald_hull_point point) {
    rank->steps[profile] = weald_pick(condition, point.step, rank->steps[profile]);
    rank->heights[profile] = weald_pick(condition, point.height, rank->heights[profile]);
}

/* Each of the stacks has room for `depth` points: the steps to come, and WEALD_HULL_FLOOR. */
WEALD_KERNEL void weald_hulls_begin(weald_hulls *hulls, weald_hull_point *stacks, size_t depth) {
    const weald_hull_point none = {NAN, NAN};
    for (int i = 0; i < WEALD_HULLS; i++) {
        weald_rank_set(&hulls->last, i, none);
        weald_rank_set(&hulls->horizon, i, none);
        weald_rank_set(&hulls->beyond, i, none);
        hulls->ends[i] = stacks + i * depth;
    }
}

WEALD_KERNEL bool weald_rises_over(weald_hull_point far, weald_hull_point near,
                                   weald_hull_point eye) {
    return (far.height - eye.height) * (eye.step - near.step) >=
           (near.height - eye.height) * (eye.step - far.step);
}

/* A bit for each profile whose flag, 0 or 1, is set. */
WEALD_KERNEL uint64_t weald_profiles_of(const int flags[WEALD_HULLS]) {
    enum { HALF = WEALD_HULLS / 2 };
    static const int bits[HALF] = {
        0x1,       0x2,       0x4,       0x8,       0x10,       0x20,       0x40,       0x80,
        0x100,     0x200,     0x400,     0x800,     0x1000,     0x2000,     0x4000,     0x8000,
        0x10000,   0x20000,   0x40000,   0x80000,   0x100000,   0x200000,   0x400000,   0x800000,
        0x1000000, 0x2000000, 0x4000000, 0x8000000, 0x10000000, 0x20000000, 0x40000000, INT32_MIN};
    uint32_t low = 0;
    uint32_t high = 0;
    for (int i = 0; i < HALF; i++) {
        low |= bits[i] & -flags[i];
        high |= bits[i] & -flags[HALF + i];
    }
    return (uint64_t)high << HALF | low;
}

/* Moves the horizon of each of `profiles` one point back. Returns those that must move again. */
WEALD_KERNEL uint64_t weald_hulls_recede(weald_hulls *hulls, uint64_t profiles) {
    uint64_t again = 0;
    for (; profiles; profiles &= profiles - 1) {
        int i = __builtin_ctzll(profiles);
        weald_hull_point horizon = weald_rank_get(&hulls->beyond, i);
        weald_hull_point beyond = *--hulls->ends[i];
        weald_rank_set(&hulls->horizon, i, horizon);
        weald_rank_set(&hulls->beyond, i, beyond);
        again |= (uint64_t)weald_rises_over(beyond, horizon, weald_rank_get(&hulls->last, i)) << i;
    }
    return again;
}

/* Adds a sample to each hull, but for those that are NaN. */
WEALD_KERNEL void weald_hulls_add(weald_hulls *restrict hulls, float step,
                                  const float *restrict heights) {
    weald_hull_rank displaced;
    int grows[WEALD_HULLS];
    int recedes[WEALD_HULLS];
    for (int i = 0; i < WEALD_HULLS; i++) {
        bool present = !isnan(heights[i]);
        bool sees_past_last =
            weald_rises_over(weald_rank_get(&hulls->horizon, i), weald_rank_get(&hulls->last, i),
                             (weald_hull_point){step, heights[i]});
        bool sees_past_horizon =
            weald_rises_over(weald_rank_get(&hulls->beyond, i), weald_rank_get(&hulls->horizon, i),
                             (weald_hull_point){step, heights[i]});
        bool keeps_last = present & !sees_past_last;
        weald_rank_set(&displaced, i, weald_rank_get(&hulls->beyond, i));
        weald_rank_set_if(keeps_last, &hulls->beyond, i, weald_rank_get(&hulls->horizon, i));
        weald_rank_set_if(keeps_last, &hulls->horizon, i, weald_rank_get(&hulls->last, i));
        weald_rank_set_if(present, &hulls->last, i, (weald_hull_point){step, heights[i]});
        grows[i] = keeps_last;
        recedes[i] = sees_past_last & sees_past_horizon;
    }
    for (uint64_t left = weald_profiles_of(grows); left; left &= left - 1) {
        int i = __builtin_ctzll(left);
        *hulls->ends[i]++ = weald_rank_get(&displaced, i);
    }
    for (uint64_t left = weald_profiles_of(recedes); left;) {
        left = weald_hulls_recede(hulls, left);
    }
}
