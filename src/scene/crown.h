/* A crown as a fog of leaves on a coarse lattice, and how open each part of it is to the sky. */
#pragma once

#include "tree/grown_tree.h"

/* In the skeleton's axes and units. Cells run along x, then y, then z. */
typedef struct {
    vec3s origin;
    float spacing;
    int size[3];
    float *depth;    /* The optical depth of each cell. */
    float *openness; /* The share of the sky that each cell sees. */
} weald_crown;

/* `leaf_cover` is the opaque share of a leaf's card. Free the crown whether or not this succeeds.
 */
bool weald_crown_create(weald_crown *crown, const weald_grown_tree *tree, float leaf_cover,
                        weald_error *error);
void weald_crown_free(weald_crown *crown);

static inline size_t weald_crown_cells(const weald_crown *crown) {
    return (size_t)crown->size[0] * crown->size[1] * crown->size[2];
}

/* Writes the share of a beam that reaches each cell, by Beer's law. `to_source` is a unit vector.
 */
void weald_crown_transmittance(const weald_crown *crown, vec3s to_source, float *shares);

/* The eight cells around a place, and the weight of each. */
typedef struct {
    int cells[8];
    float weights[8];
} weald_crown_stencil;

weald_crown_stencil weald_crown_locate(const weald_crown *crown, vec3s place);

/* `values` has one for each cell. */
static inline float weald_crown_sample(const weald_crown_stencil *stencil, const float *values) {
    float sum = 0;
    for (int corner = 0; corner < 8; corner++) {
        sum += stencil->weights[corner] * values[stencil->cells[corner]];
    }
    return sum;
}
