/* A skeleton's bark and leaves as triangles, at any level of detail. */
#pragma once

#include "tree/model.h"
#include "tree/rig.h"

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

typedef struct {
    weald_mesh bark, leaves;
} weald_tree_mesh;

typedef struct {
    float tolerance; /* The size of the detail that may be lost, as a share of the tree's height. */
    bool welded;     /* One connected surface; otherwise closed tubes that intersect. */
    float root_depth; /* How far the trunk goes on below the origin, to stand in a slope. */
} weald_mesh_options;

/* The final mesh: welded, with every segment and every leaf. */
weald_mesh_options weald_mesh_defaults(void);

bool weald_mesh_build(const weald_skeleton *skeleton, const weald_rig *rig, const weald_look *look,
                      const weald_mesh_options *options, weald_tree_mesh *mesh, weald_error *error);
void weald_tree_mesh_free(weald_tree_mesh *mesh);

/* The most triangles that a mesh of this tolerance aims to have; SIZE_MAX for 0. */
size_t weald_mesh_budget(float tolerance);

/* For each vertex, the first one at the same position: itself, but on a texture seam. The caller
 * frees the array. */
uint32_t *weald_mesh_shared_positions(const weald_mesh *mesh, weald_error *error);

/* Paints the picture WEALD_PICTURE_CLUMP from a model's leaf picture, at the same size. */
bool weald_clump_texture(const weald_image *leaf, const weald_look *look, weald_image *clump,
                         weald_error *error);
