/* One tree, from afar to close by: an impostor; its own skeleton under finer and finer meshes; then
 * its branches, and each branch's leaves. */
#pragma once

#include "lod/tree_instances.h"

/* The child's id is the tree's identity. */
bool weald_individual_add(weald_node *parent, const weald_tree_instance *tree, weald_error *error);

/* The size of the detail that a plant's impostor lacks. */
double weald_impostor_precision(const weald_plant *plant);

/* Whether a node holds a grown tree that its plant has since outgrown. */
bool weald_individual_is_outgrown(const weald_node *node);

/* False for a plant or a tree whose next mesh would be beyond the density limits' reach. */
bool weald_individual_may_refine(const weald_node *node, const double eye[3]);

/* The box around one tree, however it has grown and sways. */
weald_box weald_tree_instance_box(const weald_tree_instance *tree);
