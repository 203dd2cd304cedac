/* A model's pictures, ready to draw. */
#pragma once

#include "core/mipmap.h"
#include "tree/mesh.h"

typedef struct {
    weald_look look;
    int index; /* Among the materials that are drawn together. */
    weald_mipmap pictures[WEALD_PICTURE_COUNT];
    vec3s leaf_color; /* Its mean, in linear light. */
    float leaf_cover; /* The opaque share of the leaf's picture. */
} weald_material;

/* Free it whether or not this succeeds. */
bool weald_material_create(weald_material *material, const weald_model *model, int index,
                           weald_error *error);
void weald_material_free(weald_material *material);
