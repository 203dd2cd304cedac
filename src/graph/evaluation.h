/* The graph's record, and the passes that make up an evaluation. Private to the graph. */
#pragma once

#include "graph/graph.h"
#include "graph/occlusion.h"
#include "graph/workers.h"

/* A child in sight, waiting for its turn. */
typedef struct {
    weald_node *node;
    double distance; /* In its parent's axes. */
    bool in_frustum, kept;
    bool was_unseen; /* It has just come into sight, and replaces nothing that was shown. */
} weald_visible_child;

struct weald_graph {
    weald_graph_options options;
    weald_node_pool pool;
    weald_node *root;
    weald_workers *workers;
    double clock; /* The sum of the frames' seconds. */
    uint64_t last_sweep;
    bool is_just_renewed;
    weald_graph_statistics statistics;

    /* Scratch, kept from frame to frame for its memory. */
    weald_spine spine;
    weald_occlusion occlusion;
    weald_request_list requests;
    WEALD_LIST(weald_visible_child)
    visible_children; /* A stack, with a run for each open ancestor. */
};

struct weald_canvas {
    const weald_frame *frame;
    const weald_zone *zone;     /* The current node's. */
    weald_occlusion *occlusion; /* NULL: occluders are ignored. */
};

typedef enum {
    WEALD_MODE_DRAW,
    WEALD_MODE_ADVANCE, /* Draws nothing. */
    WEALD_MODE_SETTLE,  /* Draws nothing, and ends every fade at once. */
} weald_evaluation_mode;

/* Walks the graph for one frame. Fills its statistics and its requests. */
bool weald_generate(weald_graph *graph, const weald_frame *frame, weald_evaluation_mode mode,
                    weald_error *error);

/* Evicts the nodes that exceed the budget or have long been unseen. */
bool weald_sweep(weald_graph *graph, weald_error *error);

/* Puts the successors that are ready in their nodes' places, and adds them to `count`. */
bool weald_swap_in_successors(weald_graph *graph, size_t *count, weald_error *error);
