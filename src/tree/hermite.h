/* Cubic Hermite curves, evaluated as the course does: as Bézier curves, by de Casteljau. */
#pragma once

#include "core/maths.h"

typedef struct {
    vec3s h0, h1; /* The ends. */
    vec3s v0, v1; /* The velocities there. */
} weald_hermite;

typedef struct {
    vec3s point;
    vec3s tangent; /* Unit; zero where the curve stands still. */
} weald_curve_point;

static inline weald_curve_point weald_hermite_at(const weald_hermite *curve, float t) {
    /* Relative to h0, so that a short twig far from the origin keeps an exact tangent. */
    vec3s chord = glms_vec3_sub(curve->h1, curve->h0);
    vec3s points[4] = {glms_vec3_zero(), glms_vec3_scale(curve->v0, 1.0F / 3),
                       weald_along(chord, curve->v1, -1.0F / 3), chord};
    for (int count = 3; count > 1; count--) {
        for (int i = 0; i < count; i++) {
            points[i] = glms_vec3_lerp(points[i], points[i + 1], t);
        }
    }
    vec3s velocity = glms_vec3_sub(points[1], points[0]);
    return (weald_curve_point){glms_vec3_add(curve->h0, weald_along(points[0], velocity, t)),
                               glms_vec3_normalize(velocity)};
}
