/* Vector arithmetic on eight bones at once, rounded exactly as cglm's is on one. */
#pragma once

#include "core/cpu.h"
#include "physics/step.h"

/* These are always inlined, so no call passes a vector between the two instruction sets. */
#pragma GCC diagnostic ignored "-Wpsabi"

typedef int32_t weald_integers __attribute__((vector_size(4 * WEALD_LANES), aligned(4)));

WEALD_KERNEL weald_floats lanes_all(float value) {
    return value - (weald_floats){0};
}

/* `words` must be under 2³¹. */
WEALD_KERNEL weald_floats lanes_float(weald_words words) {
    return __builtin_convertvector((weald_integers)words, weald_floats);
}

WEALD_KERNEL weald_floats lanes_root(weald_floats values) {
    for (int lane = 0; lane < WEALD_LANES; lane++) {
        values[lane] = sqrtf(values[lane]);
    }
    return values;
}

/* `then` where a < b, and `otherwise` elsewhere, for finite numbers. It goes by the sign of their
 * difference, since without AVX the compiler would compare lane by lane. */
WEALD_KERNEL weald_floats lanes_if_less(weald_floats a, weald_floats b, weald_floats then,
                                        weald_floats otherwise) {
    weald_integers is_less = (weald_integers)(a - b) >> 31;
    return (weald_floats)((is_less & (weald_integers)then) |
                          (~is_less & (weald_integers)otherwise));
}

WEALD_KERNEL weald_vectors lanes_add(weald_vectors a, weald_vectors b) {
    return (weald_vectors){a.x + b.x, a.y + b.y, a.z + b.z};
}

WEALD_KERNEL weald_vectors lanes_subtract(weald_vectors a, weald_vectors b) {
    return (weald_vectors){a.x - b.x, a.y - b.y, a.z - b.z};
}

WEALD_KERNEL weald_vectors lanes_scale(weald_vectors a, weald_floats factor) {
    return (weald_vectors){a.x * factor, a.y * factor, a.z * factor};
}

WEALD_KERNEL weald_vectors lanes_along(weald_vectors from, weald_vectors way, weald_floats amount) {
    return lanes_add(from, lanes_scale(way, amount));
}

WEALD_KERNEL weald_floats lanes_dot(weald_vectors a, weald_vectors b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

WEALD_KERNEL weald_vectors lanes_cross(weald_vectors a, weald_vectors b) {
    return (weald_vectors){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

WEALD_KERNEL weald_floats lanes_gather(const float *values, const weald_words *places) {
    const uint32_t *at = (const uint32_t *)places;
    return (weald_floats){values[at[0]], values[at[1]], values[at[2]], values[at[3]],
                          values[at[4]], values[at[5]], values[at[6]], values[at[7]]};
}
