/* Fewer, larger cards that cover what many leaves cover. */
#pragma once

#include "tree/meshing/card.h"
#include "tree/meshing/meshing.h"

/* The clump picture has two rows of two cells. The columns suit small and large cards, so that the
 * leaves on either keep about their true size. The first row is lacy, for the outside of a crown.
 * The second is dense, for the inside, where it hides as much with fewer pixels drawn. */
enum { WEALD_CELLS = 4 };

/* A cell is the leaf's card, this many times as large. */
static inline float weald_cell_span(int cell) {
    return cell % 2 ? 2.8F : 1.6F;
}

/* Its opaque share, if the leaf's is WEALD_USUAL_FILL. */
static inline float weald_cell_fill(int cell) {
    return cell / 2 ? 0.72F : 0.5F;
}

/* Replaces `count` cards of single leaves with `fewer` cards, at the start of the array. The first
 * `kept`, the highest of the plant, stay as they are. */
bool weald_clumps_gather(const weald_meshing *job, weald_card *cards, size_t count, size_t kept,
                         size_t fewer, float lost_wood, weald_error *error);
