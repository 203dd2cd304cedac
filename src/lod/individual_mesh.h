/* A tree instance's own skeleton and mesh, grown from its seed and rooted in the slope. */
#pragma once

#include "lod/tree_instances.h"

/* Grows the tree where it stands. Free the instance whether or not this succeeds. */
bool weald_individual_grow(weald_lit_instance *instance, const weald_landscape *landscape,
                           const weald_tree_instance *tree, weald_error *error);

/* Fills an empty level. The trunk goes deep enough to meet the slope all round. */
bool weald_individual_mesh(weald_level *level, const weald_lit_instance *instance,
                           const weald_landscape *landscape, weald_detail detail,
                           weald_error *error);
