/* Fewer, larger cards that cover what many leaves cover. */
#pragma once

#include "tree/meshing/card.h"
#include "tree/meshing/meshing.h"

#define WEALD_GOLDEN_ANGLE 2.3999632F /* Radians; turning by it spreads points most evenly. */

/* Replaces `count` cards of single leaves with `fewer` cards, at the start of the array. */
bool weald_clumps_gather(const weald_meshing *job, weald_card *cards, size_t count, size_t fewer,
                         float lost_wood, weald_error *error);

/* The opaque share of the clump picture, given that of the leaf picture. Meshing never sees either
 * and assumes a usual leaf; this power is about how a group's cover grows with that fill, so that
 * the assumption cancels out. */
static inline float weald_clump_fill(float leaf_fill) {
    return glm_min(1.15F * powf(leaf_fill, 0.85F), 0.72F);
}
