/* The soil's colour over a region, with litter where the trees stand, and no light or crowns. */
#pragma once

#include "scene/ground.h"
#include "scene/model_library.h"

typedef struct {
    const weald_image *image; /* North is up. */
    double x, y, spacing;     /* Of the south-west texel, and between texels. */
} weald_soil_picture;

/* `library` is filled from the forest's table. */
bool weald_soil_picture_paint(const weald_soil_picture *picture, const weald_ground *ground,
                              const weald_forest *forest, const weald_model_library *library,
                              const weald_context *context, weald_error *error);
