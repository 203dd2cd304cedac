/* A grown plant as a shape, with its finishes. */
#pragma once

#include "export/asset.h"
#include "lod/specimen.h"

/* What a plant's shapes and finishes must agree on. */
typedef struct {
    int bark;        /* Its finish; the foliage's is the next. */
    bool has_clumps; /* Coarse meshes need them: they take the right half of the foliage. */
} weald_material_set;

/* Adds NAME_bark and NAME_leaves. `tint` multiplies the leaves' linear colour. */
bool weald_material_set_add(weald_material_set *material_set, weald_asset *asset,
                            const weald_label *name, const weald_material *material, vec3s tint,
                            weald_error *error);

typedef struct {
    float tolerance;
    float root_depth; /* In the skeleton's units. */
    float scale;      /* From those to the shape's. */
    bool is_posed;    /* As the specimen's sway holds it now. */
} weald_shape_options;

/* Fills the shape's pieces, which its asset frees whether or not this succeeds. */
bool weald_shape_grow(weald_asset_shape *shape, const weald_specimen *specimen,
                      const weald_material_set *material_set, weald_shape_options cut,
                      weald_error *error);
