/* How hard the air pushes on a crown, and how far wood gives: the law that simulated trees and
 * distant ones share. A load of 1 is the push of a 10 m/s wind. */
#pragma once

#include "core/maths.h"

/* How far a tree's top leans for each unit of strain, as a share of its height. */
static const float WEALD_LEAN_PER_STRAIN = 0.042F;

/* The strain at which the wood resists as much by its angle squared as by its angle. */
static const float WEALD_STIFFENING_STRAIN = 10;

/* Grows as speed^1.5, not as its square, since a crown streamlines itself (Vogel 1989). */
static inline vec2s weald_drag(vec2s air) {
    const float unit_speed = 10;     /* m/s */
    const float greatest_speed = 70; /* m/s; real wood has broken by now. */
    float speed = glms_vec2_norm(air);
    if (speed == 0) {
        return air;
    }
    float units = fminf(speed, greatest_speed) / unit_speed;
    return glms_vec2_scale(air, units * sqrtf(units) / speed);
}

/* The strain that holds a steady load: the root of strain × (1 + strain / stiffening) = load. */
static inline vec2s weald_steady_strain(vec2s load) {
    float root = sqrtf(1 + 4 * glms_vec2_norm(load) / WEALD_STIFFENING_STRAIN);
    return glms_vec2_scale(load, 2 / (1 + root));
}
