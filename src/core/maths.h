/* cglm's vectors, passed by value, and the few helpers that it lacks. */
#pragma once

#include <cglm/struct.h>
#include <math.h>

static inline vec3s weald_vec3(float x, float y, float z) {
    return (vec3s){{x, y, z}};
}

/* `from` moved by `amount` times `direction`. */
static inline vec3s weald_along(vec3s from, vec3s direction, float amount) {
    return glms_vec3_add(from, glms_vec3_scale(direction, amount));
}

static inline float weald_mix(float from, float to, float share) {
    return from + (to - from) * share;
}

static inline int weald_min(int a, int b) {
    return a < b ? a : b;
}

static inline int weald_max(int a, int b) {
    return a > b ? a : b;
}

static inline int weald_clamp(int value, int low, int high) {
    return weald_min(weald_max(value, low), high);
}

/* Rounds down without a call into libm. `value` must fit an int. */
static inline int weald_floor(double value) {
    int whole = (int)value;
    return whole - (value < whole);
}
