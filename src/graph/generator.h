/* What the three parts of one evaluation's walk share. Private to the graph. */
#pragma once

#include "graph/evaluation.h"

typedef struct {
    weald_graph *graph;
    const weald_frame *frame;
    weald_evaluation_mode mode;
    weald_lens lens;
    weald_occlusion *occlusion; /* NULL if it is off. */
    uint64_t now;
    float stride;          /* The most that a fade moves in this frame. */
    bool keeps_prefetched; /* There is memory to keep prefetched nodes. */
    bool may_prefetch;     /* There is memory to prefetch more. */
    bool fading;
    weald_error *error;
} weald_generator;

/* The result of culling a node's children. The visible ones are stacked from `first` on. */
typedef struct {
    size_t first;
    bool all_ready;
    float unwinding; /* The greatest maturity among the children, which must fall first. */
} weald_children_found;

/* A distance in the zone's units, as a share of the horizon's. */
static inline double weald_share_of_horizon(const weald_generator *walk, double distance,
                                            const weald_zone *zone) {
    double horizon = walk->frame->horizon;
    return horizon > 0 && distance > zone->blur ? distance * exp2(zone->magnitude) / horizon : 0;
}

/* Fills in the child's distance and visibility; `zone` is its parent's. False if it is too far
 * out of sight to come into it soon. */
bool weald_locate_child(const weald_generator *walk, const weald_zone *zone,
                        weald_visible_child *visible);

/* Opens the node, stacks its children that are in sight, and asks for those that it waits for. */
bool weald_find_visible_children(weald_generator *walk, weald_node *node, const weald_zone *zone,
                                 weald_children_found *found);

/* Asks the workers for a child that is needed now. */
bool weald_request_child(weald_generator *walk, const weald_visible_child *visible);

/* Asks for an outdated node's successor, before anything that only adds detail. */
bool weald_request_successor(weald_generator *walk, const weald_visible_child *visible);

/* Keeps a child that may soon come into sight, and requests it at the lowest priority. */
bool weald_prefetch_child(weald_generator *walk, const weald_visible_child *visible);

/* Sets the node's maturity and its children's presence, and stacks those in sight. */
bool weald_refine(weald_generator *walk, weald_node *node, const weald_zone *zone, bool was_unseen);
