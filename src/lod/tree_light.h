/* How its surroundings shade a tree. Every level of detail shades by these same numbers, so that
 * none stands out from the next; impostor.glsl repeats the two formulas. */
#pragma once

#include "core/maths.h"

typedef struct {
    float sun;      /* The share of the sun that the terrain lets through. */
    float sky;      /* The same of the sky. */
    float shade;    /* How high its neighbours' shadows reach, as a share of its height. */
    float crowding; /* 0 for a tree in the open, 1 under a closed canopy. */
} weald_tree_light;

static inline weald_tree_light weald_tree_light_open(void) {
    return (weald_tree_light){.sun = 1, .sky = 1};
}

/* The sun at `level`, from 0 at the foot to 1 at the top. */
static inline float weald_tree_light_sun(const weald_tree_light *tree_light, float level) {
    const float through_gaps = 0.16F;
    float above = glm_clamp_zo((level - tree_light->shade) * 2.5F + 1 - 0.5F * tree_light->shade);
    return tree_light->sun * weald_mix(through_gaps, 1, above);
}

static inline float weald_tree_light_sky(const weald_tree_light *tree_light, float level) {
    return tree_light->sky * (1 - 0.5F * tree_light->crowding * (1 - level));
}
