/* One tree, from afar to close by: an impostor; its own skeleton under finer and finer meshes; then
 * its branches, and each branch's leaves. */
#pragma once

#include "lod/tree_instances.h"

/* The child's id is the tree's identity. */
bool weald_individual_add(weald_node *parent, const weald_tree_instance *tree, weald_error *error);

/* The size of the detail that the impostor of a tree this tall lacks. */
double weald_impostor_precision(float height);

/* False for a plant or a tree whose next mesh would be beyond the density limits' reach. */
bool weald_individual_may_refine(const weald_node *node, const double eye[3]);

/* Grows the tree where it stands. Free the specimen whether or not this succeeds. */
bool weald_individual_grow(weald_specimen *specimen, const weald_landscape *landscape,
                           const weald_tree_instance *tree, weald_error *error);

/* Meshes it, with a trunk that goes deep enough to meet the slope all round. */
bool weald_individual_mesh(weald_tree_mesh *mesh, const weald_specimen *specimen,
                           const weald_landscape *landscape, weald_mesh_options options,
                           weald_error *error);
