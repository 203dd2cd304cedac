/* What the steps of meshing share: the job, and adding to a mesh. */
#pragma once

#include "tree/limbs.h"
#include "tree/mesh.h"

typedef struct {
    const weald_skeleton *skeleton;
    const weald_rig *rig;
    const weald_look *look;
    weald_mesh_options options;
    weald_limbs limbs;
    float detail; /* The tolerance, as a length. */
} weald_meshing;

/* Makes room for what the functions below then add without a check. */
static inline bool weald_mesh_reserve(weald_mesh *mesh, size_t vertices, size_t triangles,
                                      weald_error *error) {
    return weald_list_reserve(&mesh->vertices, vertices, error) &&
           weald_list_reserve(&mesh->indices, 3 * triangles, error);
}

static inline uint32_t weald_add_vertex(weald_mesh *mesh, weald_vertex vertex) {
    mesh->vertices.items[mesh->vertices.count] = vertex;
    return (uint32_t)mesh->vertices.count++;
}

static inline void weald_add_triangle(weald_mesh *mesh, uint32_t a, uint32_t b, uint32_t c) {
    uint32_t *corners = &mesh->indices.items[mesh->indices.count];
    corners[0] = a;
    corners[1] = b;
    corners[2] = c;
    mesh->indices.count += 3;
}

static inline void weald_add_quad(weald_mesh *mesh, uint32_t a, uint32_t b, uint32_t c,
                                  uint32_t d) {
    weald_add_triangle(mesh, a, b, c);
    weald_add_triangle(mesh, a, c, d);
}

/* Keeps the bones of `from`. The normal is not made unit. */
static inline weald_vertex weald_mix_vertices(weald_vertex from, const weald_vertex *to,
                                              float share) {
    from.position = glms_vec3_lerp(from.position, to->position, share);
    from.normal = glms_vec3_lerp(from.normal, to->normal, share);
    from.uv = glms_vec2_lerp(from.uv, to->uv, share);
    from.radius = weald_mix(from.radius, to->radius, share);
    return from;
}
