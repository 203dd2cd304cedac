/* How much a crown's cards hide, measured on small silhouettes. */
#pragma once

#include "tree/meshing/card.h"

typedef struct {
    vec3s center;
    float width, height; /* Of an upright cylinder around the crown. */
} weald_crown_cylinder;

/* In pixels of the cylinder; never 0. */
typedef struct {
    float side, above;
} weald_cover;

weald_crown_cylinder weald_crown_cylinder_around(const weald_card *cards, size_t count);

/* As if each card were `gain` times as large. */
weald_cover weald_cover_of(const weald_crown_cylinder *cylinder, const weald_card *cards,
                           size_t count, float gain);
