/* A tree instance's own skeleton and mesh, grown from its seed and rooted in the slope. */
#pragma once

#include "lod/tree_instances.h"

/* Grows the tree where it stands. Free the specimen whether or not this succeeds. */
bool weald_individual_grow(weald_specimen *specimen, const weald_landscape *landscape,
                           const weald_tree_instance *tree, weald_error *error);

/* Meshes it, with a trunk that goes deep enough to meet the slope all round. */
bool weald_individual_mesh(weald_tree_mesh *mesh, const weald_specimen *specimen,
                           const weald_landscape *landscape, weald_mesh_options options,
                           weald_error *error);
