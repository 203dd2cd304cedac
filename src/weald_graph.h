/* Weald's lazy evaluation graph, for models of your own. weald.h includes this, and states the
 * rules that all calls follow. */
#ifndef WEALD_GRAPH_H
#define WEALD_GRAPH_H

#include "weald_error.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

/* ---- Kinds of node for the lazy evaluation graph (Perbet, Dynamic Graph) ------------------- */

typedef struct weald_node weald_node;
typedef struct weald_canvas weald_canvas; /* Takes what a frame draws. */

typedef struct {
    double min[3], max[3];
} weald_box;

/* A child's origin in its parent's axes, and the size there of the child's unit. */
typedef struct {
    double offset[3];
    double scale;
} weald_placement;

typedef enum { WEALD_FIELD_INT, WEALD_FIELD_FLOAT, WEALD_FIELD_DOUBLE } weald_field_type;

/* One of a node's values that the inspector shows and changes. */
typedef struct {
    const char *name;
    weald_field_type type;
    size_t offset;   /* Within the node's values. */
    double min, max; /* What it may be changed to. If they are equal, it is only shown. */
} weald_field;

/* What becomes of a node when the model changes under it. A renewed node is drawn as it was until
 * its successor is prepared. That one then takes over the children whose ids it has too, so they
 * must not point into its values. */
typedef enum {
    WEALD_KEEP,
    WEALD_RENEW,
    WEALD_RENEW_FIRST,       /* Before the others: it is quick, or matters most. */
    WEALD_RENEW_WITH_PARENT, /* At once, on the drawing thread: it is a mere part of its parent. */
} weald_renewal;

/* Only `name`, `bounds` and `draw` are required. */
typedef struct {
    const char *name;
    size_t size; /* Of a node's values, in bytes. */
    const weald_field *fields;
    int field_count;

    /* Slow work, done once, off the drawing thread, when the node is first seen. It may read its
     * ancestors' values. Its parent stands in for it until it is done. */
    bool (*prepare)(weald_node *node, weald_error *error);
    /* Frees what `prepare` made, even if that failed or never ran; children go first. */
    void (*release)(weald_node *node);

    /* Around the node and all its descendants. Asked before `prepare`, and again after it, when it
     * may shrink. */
    weald_box (*bounds)(const weald_node *node);
    /* The size of the detail that `draw` lacks. The node is refined while this looks larger than
     * the view's tolerance, from the nearest point of its bounds. 0: it is exact. INFINITY: it is a
     * mere group, which is ready only when its children are. */
    double (*precision)(const weald_node *node);
    /* Calls weald_node_add_child for each child. Quick; called after `prepare`. */
    bool (*children)(weald_node *node, weald_error *error);
    /* Called in each frame for every prepared, visible node, parents first, near before far, and
     * also where its children have replaced it: see weald_node_presence. */
    void (*draw)(weald_node *node, weald_canvas *canvas);
    /* Calls weald_canvas_occluder for solid parts of what is drawn, which may hide other nodes.
     * Called after the node's ordinary children are drawn, and before its optional ones. */
    void (*occlude)(const weald_node *node, weald_canvas *canvas);
    /* For picking: how far along a unit `direction` a ray first meets what `draw` draws; INFINITY
     * if it does not. Without it, a node is picked by its bounds. */
    double (*meet)(const weald_node *node, const double from[3], const double direction[3]);

    /* The range of precisions over which this node hands over to its children, as a share of the
     * tolerance. 0: the hand-over depends on time alone, and a view at rest draws one level. */
    double blend;
    /* It fades in as soon as it is ready and its parent is too coarse. Its parent does not wait
     * for it, and it is drawn after its ordinary siblings, which may hide it. */
    bool optional;
    weald_renewal renewal;
} weald_node_kind;

/* Copies `values`. `id` is unique among the siblings. */
bool weald_node_add_child(weald_node *node, uint64_t id, const weald_node_kind *kind,
                          weald_placement placement, const void *values, weald_error *error);

void *weald_node_values(const weald_node *node);
weald_node *weald_node_parent(const weald_node *node);
weald_node *weald_node_child(const weald_node *node, uint64_t id); /* NULL if it is not alive. */
const weald_node_kind *weald_node_kind_of(const weald_node *node);
uint64_t weald_node_id(const weald_node *node);
void *weald_node_user(const weald_node *node); /* What the graph was created with. */

/* Counts `bytes` that the node holds against the graph's budget, until it dies. */
void weald_node_charge(weald_node *node, size_t bytes);

/* 0 to 1: how far the node's children have taken over from it. It moves smoothly both ways. */
float weald_node_maturity(const weald_node *node);
/* 0 to 1: how far the node has taken over from its parent. */
float weald_node_presence(const weald_node *node);
/* 0 to 1: how far the child `id` has taken over. The node stands in for the rest, even at full
 * maturity: a turn of the camera may expose a child that is not ready. A child that is out of
 * sight needs no stand-in, and gives the node's maturity. */
float weald_node_child_shown(const weald_node *node, uint64_t id);
/* Whether the camera sees it in this frame. A node that is only kept, for its shadow, is drawn
 * without being in view. */
bool weald_node_in_view(const weald_node *node);

/* A flat, convex, solid quadrilateral in the current node's axes. */
void weald_canvas_occluder(weald_canvas *canvas, const double corners[4][3]);

/* The eye, in the current node's axes. */
const double *weald_canvas_eye(const weald_canvas *canvas);

/* ---- Models of your own: `weald view --model FILE.so` -------------------------------------- */

/* A flat, convex face in the current node's axes. Only its front is drawn. */
typedef struct {
    double corners[4][3]; /* Anticlockwise, from the front. */
    int count;            /* 3 or 4. */
    float color[3];       /* sRGB, 0 to 1. Weald lights it. */
    bool patterned; /* The corners take the shape's pattern at (0, 0), (1, 0), (1, 1) and (0, 1). */
} weald_face;

/* One of a box's six faces, in no colour yet. The sides are -x, +x, -y, +y, -z and +z. */
weald_face weald_box_face(const weald_box *box, int side);

void weald_canvas_face(weald_canvas *canvas, const weald_face *face);
void weald_canvas_box(weald_canvas *canvas, const weald_box *box, const float color[3]);

/* The pixels that one of the current node's units spans, at the distance of `point`. */
double weald_canvas_pixels(const weald_canvas *canvas, const double point[3]);
/* Seconds since the window opened; 0 in a picture. */
double weald_canvas_time(const weald_canvas *canvas);

/* A whole model: the paper's shape function. A library defines one, as `weald_user_shape`. */
typedef struct {
    const weald_node_kind *kind; /* The root's. */
    const void *values;          /* The root's, or NULL for zeros. */
    double tolerance;            /* Pixels. */

    /* The rest may stay zero. */
    void (*pattern)(double u, double v, float tint[3]); /* Multiplies a patterned face's colour. */
    const uint64_t *dive; /* The ids that --depth follows, in a cycle; NULL: each first child. */
    int dive_length;
} weald_shape;

extern const weald_shape weald_user_shape;

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
