/* A flat picture in space: one leaf, or a clump of them. */
#pragma once

#include "tree/mesh.h"

typedef struct {
    vec3s center;
    vec3s along, across; /* From the picture's bottom to its top, and from its left to its right. */
    vec3s normal; /* Unit. It lights a clump as its leaves are lit, whichever way it faces. */
    float fill;   /* The share that is taken to be opaque. */
    int32_t leaf; /* The leaf that it shows, or the middle one of its clump. */
    int cell;     /* Of the clump picture, or WEALD_NO_CELL for the leaf's own. */
} weald_card;

enum { WEALD_NO_CELL = -1 };

/* Meshing never sees the leaf's picture, and takes it to be this opaque. */
static const float WEALD_USUAL_FILL = 0.47F;

/* Out of the picture, and as long as the card's area. */
static inline vec3s weald_card_facing(const weald_card *card) {
    return glms_vec3_cross(card->across, card->along);
}

/* The height that the ellipse within the card reaches. */
static inline float weald_card_top(const weald_card *card) {
    return card->center.y + sqrtf(glm_pow2(card->along.y) + glm_pow2(card->across.y)) / 2;
}
