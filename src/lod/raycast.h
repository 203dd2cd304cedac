/* Raycasts against what the forest's nodes draw, for picking. Each returns metres along the unit
 * `direction`, or INFINITY. */
#pragma once

#include "lod/lit_mesh.h"
#include "lod/tree_instances.h"

double weald_raycast_ground(const weald_landscape *landscape, weald_region within,
                            const double from[3], const double direction[3]);

/* An impostor, as a crown on a trunk. */
double weald_raycast_impostor(const weald_tree_instance *tree, const double from[3],
                              const double direction[3]);

/* The triangles at rest, with their cards whole. */
double weald_raycast_mesh(const weald_lit_instance *instance, const weald_lit_mesh *part,
                          const double from[3], const double direction[3]);
