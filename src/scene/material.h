/* How a surface looks, with no light on it. */
#pragma once

#include "core/image.h"
#include "scene/label.h"

typedef enum {
    WEALD_MATERIAL_SOLID,   /* Opaque, like bark. Its picture repeats. */
    WEALD_MATERIAL_FOLIAGE, /* Masked at half alpha, and seen from both sides. */
    WEALD_MATERIAL_GROUND,  /* Opaque. One large picture spans it. */
} weald_material_kind;

typedef struct {
    weald_label name;
    weald_material_kind kind;
    weald_image picture; /* Of any size. */
    float translucency;  /* The light that leaves its far side, over the light that it reflects. */
} weald_material;

static const float WEALD_ROUGHNESS = 0.9F; /* Of every material. */
