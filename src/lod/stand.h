/* A region's trees, drawn as impostors. A stand divides into smaller ones, then into plants. */
#pragma once

#include "lod/draw_list.h"
#include "lod/tree_instances.h"

/* Adds a stand on ground that lies from `low` to `high`. */
bool weald_stand_add(weald_node *parent, uint64_t id, weald_region region, float low, float high,
                     weald_error *error);

/* False for a stand whose plants would be beyond the density limits' reach. */
bool weald_stand_may_refine(const weald_node *node, const double eye[3]);

weald_impostor weald_impostor_of(const weald_tree_instance *tree);

/* Adds an impostor to the frame, and its shadow if that is one that moves. */
void weald_impostor_show(weald_draw_list *draw_list, const weald_impostor *impostor, bool in_view);

/* The box around one tree, however it has grown and sways. */
weald_box weald_tree_instance_box(const weald_landscape *landscape,
                                  const weald_tree_instance *tree);
