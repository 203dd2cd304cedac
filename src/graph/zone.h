/* Scale zones: each node has its own axes, and the eye is carried into them (Perbet, section 3.3).
 *
 * Carrying the eye down a level multiplies its rounding error, but carrying it up does not. So the
 * camera is anchored in a node of its own size, and the eye goes up from there to the root; it goes
 * down only into the branches that lead away from the anchor. */
#pragma once

#include "core/memory.h"
#include "scene/camera.h"

typedef struct {
    uint64_t id;
    weald_placement placement;
} weald_step;

/* A global identifier: the way from the root to a node. It outlives the node, and even the graph.
 * {0} is the root's. Its owner frees `items`. */
typedef WEALD_LIST(weald_step) weald_address;

/* Where the eye is, for one node. */
typedef struct {
    double eye[3];    /* In the node's axes. */
    double blur;      /* The distance below which rounding errors in `eye` would show. */
    double magnitude; /* log2 of the node's unit in the anchor's, which no depth overflows. */
    int depth;
    bool leads_to_anchor;
} weald_zone;

/* The zones from the root to the anchor. It starts as {0}; its owner frees `zones.items`. */
typedef struct {
    const weald_address *anchor;
    WEALD_LIST(weald_zone) zones;
} weald_spine;

/* `eye` is in the axes of `anchor`, which is borrowed; NULL is the root. */
bool weald_spine_build(weald_spine *spine, const weald_address *anchor, const double eye[3],
                       weald_error *error);

/* A child's zone, from its parent's. */
weald_zone weald_spine_enter(const weald_spine *spine, const weald_zone *parent,
                             const weald_step *step);

bool weald_address_copy(weald_address *copy, const weald_address *address, weald_error *error);

/* Carries a point from one node's axes to another's, through their nearest common ancestor.
 * Returns what a length is multiplied by. NULL is the root. */
double weald_carry_point(const weald_address *from, const weald_address *to, double point[3]);
