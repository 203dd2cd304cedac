/* A grown tree as one of an asset's prototypes: sized, posed, and with one picture a piece. */
#pragma once

#include "physics/pose.h"
#include "scene/asset.h"
#include "scene/crown.h"
#include "scene/tree_materials.h"

/* Where a tree's materials are in an asset. */
typedef struct {
    int bark;        /* The foliage is the next. */
    bool has_clumps; /* Coarse meshes need clumps: they take the right half of the foliage. */
} weald_tree_atlas;

/* Adds the materials NAME_bark and NAME_leaves, and sets `atlas->bark`. `tint` multiplies the
 * leaves' linear colour. */
bool weald_tree_atlas_add(weald_tree_atlas *atlas, weald_asset *asset, const weald_label *name,
                          const weald_tree_materials *source, vec3s tint, weald_error *error);

typedef struct {
    const weald_grown_tree *tree;
    const weald_crown *crown;
    weald_tree_atlas atlas;
    float root_depth;        /* In the skeleton's units. */
    float scale;             /* From those units to the prototype's. */
    const weald_pose *poses; /* One for each bone; NULL leaves the tree at rest. */
} weald_tree_source;

bool weald_prototype_add_tree_level(weald_prototype *prototype, weald_label name,
                                    const weald_tree_source *source, float tolerance,
                                    weald_error *error);
