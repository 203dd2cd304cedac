/* How plants differ in colour from their materials: by species, stand, individual and vertex. Each
 * tint multiplies a linear colour. */
#pragma once

#include "scene/model_library.h"
#include "tree/grown_tree.h"

/* What turns a model's leaves to the colour in the table. */
vec3s weald_species_tint(const weald_model_library *library, const weald_table *table, int species);

/* What the leaves about a place share, which drifts from stand to stand. */
vec3s weald_stand_tint(double x, double y);

/* One plant's leaves, with the tint of its stand. */
vec3s weald_plant_tint(const weald_plant *plant);

/* One vertex of bark or leaves. `openness` is the crown's at the vertex. */
vec3s weald_vertex_tint(const weald_grown_tree *tree, const weald_vertex *vertex, float openness);

static const float WEALD_TINT_RANGE = 16; /* Enough to turn green leaves red. */

/* Meshes keep a tint in 8 bits a channel. */
static inline weald_pixel weald_tint_pack(vec3s tint, float alpha) {
    return weald_pixel_from_linear(glms_vec3_divs(tint, WEALD_TINT_RANGE), alpha);
}
