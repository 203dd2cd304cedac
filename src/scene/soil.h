/* What the ground is made of at a place: meadow, litter, rock, shingle or water. */
#pragma once

#include "scene/land.h"

typedef struct {
    vec3s color;               /* Linear. */
    float rock, litter, water; /* Shares; the rest is meadow. */
    float river, lake;         /* The shares that each covers; `water` is the greater. */
    float relief;              /* The light that tilted rock catches, over what the slope does. */
    float herbs;               /* The share of the litter where more herbs grow than usual. */
} weald_soil;

/* `sheltered` is 0 in the open, and nears 1 under crowns. What is smaller than `spacing` metres is
 * left out, so coarse pictures are means of finer ones. */
weald_soil weald_soil_at(const weald_ground *ground, const weald_land *land, float sheltered,
                         double x, double y, float spacing);

/* The radius of the ground that a tree shelters, from its crown's radius; both in heights. */
static inline float weald_shelter_spread(float crown_spread) {
    return 1.1F * crown_spread + 0.13F;
}

/* The share of the open ground that one more tree shelters, at `square` m² from its trunk. */
static inline float weald_shelter_share(float square, float radius) {
    return 0.75F * glm_max(1 - square / (radius * radius), 0);
}

/* For qsort, on weald_plant: the order in which plants are laid on the ground. It is fixed, so that
 * a texel rounds alike in any patch. */
int weald_lower_plant_first(const void *a, const void *b);
