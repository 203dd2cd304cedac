/* The lit triangles of one frame of a generic model, sorted into depth zones (Perbet, section 3.3).
 *
 * A depth buffer resolves a limited ratio of far to near. So depth is cut into zones of that ratio,
 * and each is scaled about the eye to the same range, which changes nothing on screen. */
#pragma once

#include "core/image.h"
#include "graph/graph.h"

/* In its own units, a depth zone reaches from 1 to 2 to this power. */
enum { WEALD_DEPTH_ZONE_BITS = 10 };

typedef struct {
    vec3s place;       /* From the eye, in the zone's units. */
    weald_pixel color; /* Its alpha is the share that haze hides. */
    uint8_t u, v, patterned, padding;
} weald_face_list_vertex;

typedef struct {
    int index; /* The zone's unit is 2^(index × WEALD_DEPTH_ZONE_BITS) of the anchor's. */
    WEALD_LIST(weald_face_list_vertex) vertices; /* Three for each triangle. */
} weald_depth_zone;

/* It starts as {0}. */
struct weald_face_list {
    weald_lens lens;
    double time;
    WEALD_LIST(weald_depth_zone) zones; /* The farthest first; some may be empty. */
    weald_error failure;
};

void weald_face_list_free(weald_face_list *face_list);

/* Evaluates the graph into the face list. Haze thickens up to the frame's horizon, if it has one.
 */
bool weald_face_list_draw(weald_face_list *face_list, weald_graph *graph, const weald_frame *frame,
                          double time, weald_error *error);

size_t weald_face_list_triangles(const weald_face_list *face_list);
