/* A region's ground as a prototype, with a picture of its soil. */
#pragma once

#include "scene/asset.h"
#include "scene/ground.h"
#include "scene/model_library.h"

/* Where a mesh's vertices stand along one axis: at both ends, and evenly between. */
typedef struct {
    double low, high;    /* The ends. */
    double second, step; /* Of those between. */
    int count;
} weald_ticks;

/* The mesh, before it is built. Its vertices are the terrain's own heights, and some between if its
 * cells are large; or, past a million, only some of them. */
typedef struct {
    const weald_ground *ground;
    weald_ticks east, north;
    bool is_thinned;
} weald_ground_lattice;

/* `region` is on the terrain, and not empty. */
weald_ground_lattice weald_ground_lattice_over(const weald_ground *ground, weald_region region);

/* The height of its triangles at a place. */
float weald_ground_lattice_height(const weald_ground_lattice *lattice, double x, double y);

/* Adds the prototype `terrain` and its material. `library` is filled from the forest's table. */
bool weald_ground_prototype_add(weald_asset *asset, const weald_ground_lattice *lattice,
                                const weald_forest *forest, const weald_model_library *library,
                                const weald_context *context, weald_error *error);
