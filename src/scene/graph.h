/* The lazy evaluation graph: refines what is visible and too coarse, and forgets the rest. */
#pragma once

#include "core/maths.h"
#include "scene/node.h"

/* A perspective camera, z up. */
typedef struct {
    double eye[3];     /* In the root's axes. */
    double yaw, pitch; /* Radians: clockwise from north (+y), and above the horizon. */
    double field;      /* The vertical field of view, in radians. */
    int width, height; /* Pixels. */
} weald_view;

/* Turns the world's axes into the camera's: x right, y up, looking along -z. */
mat4s weald_view_rotation(const weald_view *view);

/* Pixels for each unit of size at one unit of distance. */
double weald_view_focal_length(const weald_view *view);

typedef struct {
    int workers;          /* Threads that prepare nodes. */
    size_t memory_budget; /* Bytes. Past it, the nodes that were seen the longest ago die. */
} weald_graph_options;

typedef struct {
    weald_view view;
    double tolerance; /* Pixels. */
    double elapsed;   /* Seconds since the last frame, which bound the change in maturity. */
    bool occlusion;
    void *user; /* For the nodes' `draw`. */
} weald_frame;

typedef struct weald_graph weald_graph;

weald_graph_options weald_graph_defaults(void);
weald_graph *weald_graph_create(const weald_node_kind *kind, const void *values, void *user,
                                const weald_graph_options *options, weald_error *error);
void weald_graph_free(weald_graph *graph);

/* Draws one frame with what is ready, and asks the workers for what is not. Waits only for the
 * root. */
bool weald_graph_evaluate(weald_graph *graph, const weald_frame *frame, weald_error *error);

/* Refines for this frame to the end, without drawing, so that the next evaluation is repeatable. */
bool weald_graph_settle(weald_graph *graph, const weald_frame *frame, weald_error *error);

void *weald_canvas_user(const weald_canvas *canvas);

typedef struct {
    size_t alive, visited, outside, occluded, waiting; /* Nodes, in the last frame. */
    size_t bytes;
    int depth;
    bool settled; /* Nothing is waiting or fading. */
} weald_graph_statistics;

weald_graph_statistics weald_graph_measure(const weald_graph *graph);
