/* Vectors of doubles, which cglm lacks. */
#pragma once

/* Unlike fmin and fmax, these compile to one instruction. */
static inline double weald_lesser(double a, double b) {
    return a < b ? a : b;
}

static inline double weald_greater(double a, double b) {
    return a > b ? a : b;
}

static inline double weald_dot(const double a[3], const double b[3]) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

static inline void weald_subtract(const double a[3], const double b[3], double difference[3]) {
    difference[0] = a[0] - b[0];
    difference[1] = a[1] - b[1];
    difference[2] = a[2] - b[2];
}

static inline void weald_cross(const double a[3], const double b[3], double product[3]) {
    product[0] = a[1] * b[2] - a[2] * b[1];
    product[1] = a[2] * b[0] - a[0] * b[2];
    product[2] = a[0] * b[1] - a[1] * b[0];
}

/* Towards the side from which the corners run anticlockwise; of no set length. */
static inline void weald_triangle_normal(const double a[3], const double b[3], const double c[3],
                                         double normal[3]) {
    double one[3], other[3];
    weald_subtract(b, a, one);
    weald_subtract(c, a, other);
    weald_cross(one, other, normal);
}
