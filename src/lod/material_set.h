/* A prototype's materials as they are drawn: layers of one size, with their halvings. */
#pragma once

#include "core/mipmap.h"
#include "scene/material.h"

typedef struct {
    const weald_material *materials; /* Borrowed. */
    weald_mipmap *layers;            /* One for each material, WEALD_TEXTURE_SIZE pixels a side. */
    int count;
    int first_layer; /* Among those of all the sets that are drawn together. */
} weald_material_set;

/* Free the set whether or not this succeeds. */
bool weald_material_set_create(weald_material_set *set, const weald_material *materials, int count,
                               int first_layer, weald_error *error);
void weald_material_set_free(weald_material_set *set);
