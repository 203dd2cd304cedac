/* The lazy evaluation graph: refines what is visible and too coarse, and forgets the rest. */
#pragma once

#include "graph/zone.h"

typedef struct {
    int workers; /* Threads that prepare nodes. 0: each evaluation ends by preparing them. */
    /* Bytes. Past it, the least recently seen nodes are evicted; visible ones never are. */
    size_t memory_budget;
    double fade;     /* Seconds for a maturity to go from 0 to 1. */
    double patience; /* Seconds that an unseen node lives, even within the budget. */
    /* Lets a model bound what is in sight: a node that fails it stays as it is, however coarse.
     * `eye` is in the node's axes. May be NULL. */
    bool (*may_refine)(const weald_node *node, const double eye[3]);
    /* Lets a model renew a node in sight whenever it finds that one out of date. May be NULL. */
    bool (*is_outdated)(const weald_node *node);
} weald_graph_options;

typedef struct weald_face_list weald_face_list;

typedef struct {
    weald_view view;
    double tolerance; /* Pixels. */
    double elapsed;   /* Seconds since the last frame, which bound the change in maturity. */
    bool occlusion;
    void *user; /* For the nodes' `draw`. */

    /* The rest may stay zero. */
    const weald_address *anchor; /* The node in whose axes the frame's places and lengths are. */
    const weald_box *keep;       /* Nodes that touch it are drawn even out of view, for shadows. */
    /* If positive, what is farther counts as outside the frustum, and the tolerance grows towards
     * it, since haze hides detail. */
    double horizon;
    /* If `far` is positive, the tolerance grows up to that distance, by the share `laxity`. */
    double far, laxity;
    weald_face_list *face_list; /* Takes what weald_canvas_face draws. */
    bool frozen;                /* Draws the last evaluation again, from this view. */
    size_t first_nodes;         /* While frozen: draws only this many, in their order. 0: all. */
} weald_frame;

typedef struct weald_graph weald_graph;

weald_graph_options weald_graph_defaults(void);
weald_graph *weald_graph_create(const weald_node_kind *kind, const void *values, void *user,
                                const weald_graph_options *options, weald_error *error);
void weald_graph_free(weald_graph *graph);

/* Draws one frame with what is ready, and asks the workers for what is not. Waits only for the
 * root and, after a renewal, up to two frames' time for the first successors. A node's failure is
 * reported once, and its parent then stands in for it. */
bool weald_graph_evaluate(weald_graph *graph, const weald_frame *frame, weald_error *error);

/* The same, without drawing. */
bool weald_graph_advance(weald_graph *graph, const weald_frame *frame, weald_error *error);

/* Refines for this frame to the end, without drawing, so that the next evaluation is repeatable. */
bool weald_graph_settle(weald_graph *graph, const weald_frame *frame, weald_error *error);

/* Returns when the workers are idle. They stay so until the next evaluation, so that the model may
 * be changed. */
bool weald_graph_pause(weald_graph *graph, weald_error *error);

/* Renews the nodes that a change has touched, or all if the test is NULL. Each box is a node's
 * bounds from before it was prepared, in its own axes. Pause first. */
typedef bool weald_touch_test(const void *user, const weald_box *bounds);
bool weald_graph_renew(weald_graph *graph, weald_touch_test *is_touched, const void *user,
                       weald_error *error);

/* Forgets everything that was prepared, and gives the root new values. Pause first. */
void weald_graph_restart(weald_graph *graph, const void *values);

void *weald_canvas_user(const weald_canvas *canvas);

typedef struct {
    size_t alive, visited, outside, occluded, waiting; /* Nodes, in the last frame. */
    size_t outdated, renewed; /* Nodes awaiting a successor, and nodes just replaced by one. */
    size_t bytes;
    double seconds; /* That the last evaluation took, with its nodes' `draw`. */
    int depth;
    bool settled; /* Nothing is waiting or fading. */
} weald_graph_statistics;

weald_graph_statistics weald_graph_measure(const weald_graph *graph);
