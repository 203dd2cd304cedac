/* A skeleton's bark and leaves as triangles, at any level of detail. */
#pragma once

#include "tree/model.h"
#include "tree/rig.h"
#include "tree/triangle_mesh.h"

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

/* The levels of detail that are drawn, exported and timed. */
typedef enum {
    WEALD_DETAIL_FULL,
    WEALD_DETAIL_FINE,
    WEALD_DETAIL_MEDIUM,
    WEALD_DETAIL_COARSE,
    WEALD_DETAIL_COARSEST,
    WEALD_DETAIL_COUNT
} weald_detail;

weald_mesh_options weald_mesh_detail(weald_detail detail);

/* For any tolerance. The bark is welded where it is fine enough for the joints to show. */
weald_mesh_options weald_mesh_within(float tolerance);

/* Quicker to build: only the final mesh, of tolerance 0, is welded. */
weald_mesh_options weald_mesh_preview(float tolerance);

bool weald_mesh_build(const weald_skeleton *skeleton, const weald_rig *rig, const weald_look *look,
                      const weald_mesh_options *options, weald_tree_mesh *mesh, weald_error *error);
void weald_tree_mesh_free(weald_tree_mesh *mesh);

/* The most triangles that a mesh of this tolerance aims to have; SIZE_MAX for 0. */
size_t weald_mesh_budget(float tolerance);

/* Paints the picture WEALD_PICTURE_CLUMP from a model's leaf picture, at the same size. */
bool weald_clump_texture(const weald_image *leaf, const weald_look *look, weald_image *clump,
                         weald_error *error);
