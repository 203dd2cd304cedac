/* The materials that all the individuals of a model share. */
#pragma once

#include "scene/material.h"
#include "tree/model.h"

typedef struct {
    weald_material materials[WEALD_PICTURE_COUNT]; /* Bark, a leaf, and a clump of leaves. */
    vec3s leaf_color;                              /* The leaf's mean, in linear light. */
    float leaf_cover;                              /* The opaque share of the leaf's picture. */
} weald_tree_materials;

/* Free them whether or not this succeeds. */
bool weald_tree_materials_paint(weald_tree_materials *set, const weald_model *model,
                                weald_error *error);
void weald_tree_materials_free(weald_tree_materials *set);
