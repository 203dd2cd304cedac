/* What a bark mesh is, measured without the code that built it. */
#pragma once

#include "tree/mesh.h"

typedef struct {
    size_t positions, triangles, components;
    size_t unpaired_edges;      /* Not used exactly once in each direction. */
    size_t repeated_faces;      /* On the same three positions as another. */
    size_t flat_faces;          /* Without area. */
    size_t torn_copies;         /* Vertices on one position that differ in normal or bones. */
    size_t unsound_vertices;    /* Not finite, or with a normal that is not unit. */
    double area, inverted_area; /* The latter faces against all its corners' normals. */
    double volume;              /* Positive if the faces look outwards. */
} bark_survey;

bark_survey survey_bark(const weald_mesh *bark);

/* Fails unless the bark is made of closed spheres that face outwards. `name` is for the message. */
bark_survey assert_closed_bark(const weald_mesh *bark, const char *name);

/* How many times the surface winds round `point`: 0 outside, 1 inside, 2 inside two parts. */
double bark_winding(const weald_mesh *bark, vec3s point);

/* A triangle's normal, as long as twice its area; and its centre. */
vec3s mesh_face_normal(const weald_mesh *mesh, size_t triangle);
vec3s mesh_face_center(const weald_mesh *mesh, size_t triangle);

static inline const weald_vertex *mesh_corner(const weald_mesh *mesh, size_t triangle, int corner) {
    return &mesh->vertices.items[mesh->indices.items[3 * triangle + corner]];
}
