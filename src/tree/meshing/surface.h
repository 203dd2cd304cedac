/* A closed surface being built: vertices, their copies along texture seams, and bands of faces. */
#pragma once

#include "tree/meshing/sockets.h"

typedef struct {
    weald_mesh *mesh;
    WEALD_LIST(uint32_t) originals; /* For each vertex: itself, or the one that it copies. */
} weald_surface;

/* Vertices once round a stem, anticlockwise from its tip; the last copies the first. */
typedef struct {
    int count; /* Of edges. */
    uint32_t vertices[WEALD_MOST_RIM + 1];
    float turns[WEALD_MOST_RIM + 1]; /* Rising by 1 in all, from within a quarter turn of 0. */
} weald_loop;

/* Makes room for that many more vertices, and the faces that a closed surface needs for them. */
bool weald_surface_reserve(weald_surface *surface, size_t vertices, weald_error *error);

static inline uint32_t weald_surface_add(weald_surface *surface, const weald_vertex *vertex) {
    uint32_t index = weald_add_vertex(surface->mesh, *vertex);
    surface->originals.items[surface->originals.count++] = index;
    return index;
}

/* Returns the first. */
uint32_t weald_surface_add_all(weald_surface *surface, const weald_vertex *vertices,
                               uint32_t count);

/* The same vertex at another place in the picture. */
static inline uint32_t weald_surface_copy(weald_surface *surface, uint32_t vertex, vec2s uv) {
    weald_vertex *vertices = surface->mesh->vertices.items;
    uint32_t index = weald_surface_add(surface, &vertices[vertex]);
    vertices[index].uv = uv;
    surface->originals.items[index] = surface->originals.items[vertex];
    return index;
}

/* Joins two loops, of any counts, with a band of faces. */
void weald_surface_join(weald_surface *surface, const weald_loop *low, const weald_loop *high);

/* Close a stem's ends. */
void weald_surface_close_tip(weald_surface *surface, const weald_loop *loop, weald_vertex tip);
void weald_surface_close_base(weald_surface *surface, const weald_loop *loop, weald_vertex center);

/* Closes either end with a face of end grain that looks along the normal of `center`. Its vertices
 * have a radius of 0. The rim is splintered by up to `splinters` along that normal. */
void weald_surface_close_face(weald_surface *surface, const weald_loop *loop, weald_vertex center,
                              bool is_base, float splinters);

/* Parts distinct vertices that fell on one position, as where a grammar draws one branch twice. */
bool weald_surface_separate(weald_surface *surface, weald_error *error);
