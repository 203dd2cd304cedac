/* Visitors, picking and editing: access to a graph between two evaluations (Perbet, section
 * 4.1). A node's pointer is valid until the next evaluation or change; its address is always
 * valid. */
#pragma once

#include "graph/graph.h"

/* Returns whether to go on to the node's children. It may read a node's values if that is ready. */
typedef bool weald_visitor(void *user, weald_node *node, const weald_zone *zone);

/* Visits the living nodes, parents first, each with the frame's eye in its own axes. */
bool weald_graph_visit(weald_graph *graph, const weald_frame *frame, weald_visitor *visitor,
                       void *user, weald_error *error);

/* What the last evaluation made of a node. */
typedef enum {
    WEALD_VERDICT_DRAWN,
    WEALD_VERDICT_OCCLUDED,
    WEALD_VERDICT_OUTSIDE, /* The frustum. */
    WEALD_VERDICT_WAITING, /* For a worker, its own or a sibling's. */
    WEALD_VERDICT_UNUSED,  /* Its parent is fine enough, or is not drawn. */
    WEALD_VERDICT_FAILED,
} weald_verdict;

typedef struct {
    weald_verdict verdict;
    bool ready;
    weald_step step;
    weald_box bounds;
    double precision;
    size_t bytes; /* As given to weald_node_charge. */
    size_t rank;  /* Its place in the order of drawing, if it was drawn. */
    weald_node *const *children;
    size_t child_count;
} weald_node_report;

weald_node_report weald_node_describe(const weald_node *node);

weald_node *weald_graph_root(const weald_graph *graph);

/* Overwrites `address` with the node's. */
bool weald_node_address(const weald_node *node, weald_address *address, weald_error *error);

/* NULL if that node is not alive. */
weald_node *weald_graph_find(const weald_graph *graph, const weald_address *address);

/* Prepares the node and creates its children now, whether or not a view needs them. */
bool weald_graph_unfold(weald_graph *graph, weald_node *node, weald_error *error);

typedef struct {
    weald_node *node; /* The nearest that its children have not replaced; NULL if there is none. */
    double distance;  /* To `node`, in the anchor's units. */
    /* The deepest hit node that is refined, or NULL: children may add to what a node draws. */
    weald_node *mature;
} weald_hit;

/* What lies under a pixel, by the shapes or else the bounds of the nodes that were last in view. */
bool weald_graph_pick(weald_graph *graph, const weald_frame *frame, double x, double y,
                      weald_hit *hit, weald_error *error);

/* The node must be ready. */
double weald_node_read(const weald_node *node, const weald_field *field);

/* Changes a value, clamped to the field's range, and prepares the node again. Its descendants
 * are rebuilt from the new value. The change lasts until the node is evicted. */
bool weald_graph_change(weald_graph *graph, weald_node *node, const weald_field *field,
                        double value, weald_error *error);
