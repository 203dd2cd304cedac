/* Fewer, larger cards that cover what many leaves cover. */
#pragma once

#include "tree/meshing/meshing.h"

#define WEALD_GOLDEN_ANGLE 2.3999632F /* Radians; turning by it spreads points most evenly. */

/* A flat picture in space. */
typedef struct {
    vec3s center;
    vec3s direction, normal; /* Unit: to the top of the picture, and out of it. */
    float length, width;
    int32_t leaf; /* The leaf that it shows, or the middle one of its clump. */
    weald_picture picture;
} weald_card;

/* Replaces `count` cards of single leaves with `fewer` cards, at the start of the array. */
bool weald_clumps_gather(const weald_meshing *job, weald_card *cards, size_t count, size_t fewer,
                         float lost_wood, weald_error *error);

/* The opaque share of the clump picture, given that of the leaf picture. Meshing never sees either
 * and assumes a usual leaf; this power is how a group's cover grows with its leaves' fill, so that
 * the assumption cancels out. */
static inline float weald_clump_fill(float leaf_fill) {
    return glm_min(1.16F * powf(leaf_fill, 0.7F), 0.7F);
}
