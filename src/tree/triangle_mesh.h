/* Indexed triangles: of a tree, of the ground or of anything else. */
#pragma once

#include "core/maths.h"
#include "core/memory.h"

typedef struct {
    vec3s position, normal;
    vec2s uv;          /* (0, 0) is the picture's top left. */
    int32_t segment;   /* The same for the three corners of a leaf's triangle. */
    uint16_t bones[2]; /* It moves as bones[0], but for the share `blend`, as bones[1]. */
    float blend;       /* 0 on leaves. */
    float flutter;     /* How far a leaf's shaking can carry it: 0 at the stalk and on bark. */
    float phase;       /* 0 to 1, the same over one leaf. */
    float radius;      /* Of the wood here; 0 on leaves. */
    weald_picture picture;
} weald_vertex;

typedef struct {
    WEALD_LIST(weald_vertex) vertices;
    WEALD_LIST(uint32_t) indices; /* Three for each triangle, anticlockwise from outside. */
} weald_mesh;

void weald_mesh_free(weald_mesh *mesh);

/* For each vertex, the first one at the same position: itself, but on a texture seam. The caller
 * frees the array. */
uint32_t *weald_mesh_shared_positions(const weald_mesh *mesh, weald_error *error);

/* Equal positions hash alike, 0 and -0 too. */
static inline uint32_t weald_position_hash(const vec3s *position) {
    static const uint64_t odd[3] = {0x9e3779b97f4a7c15U, 0xbf58476d1ce4e5b9U, 0x94d049bb133111ebU};
    uint64_t sum = 0;
    for (int axis = 0; axis < 3; axis++) {
        union {
            float number;
            uint32_t bits;
        } coordinate = {position->raw[axis] + 0.0F};
        sum += coordinate.bits * odd[axis];
    }
    return (uint32_t)(sum >> 32);
}
