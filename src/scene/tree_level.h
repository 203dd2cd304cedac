/* A grown tree's mesh as a level of a prototype. */
#pragma once

#include "scene/prototype.h"
#include "tree/grown_tree.h"

/* The pieces of such a level. Their materials are numbered as in weald_tree_materials. */
enum { WEALD_BARK_PIECE, WEALD_LEAVES_PIECE };

/* These fill an empty level; free it whether or not they succeed. The first takes `mesh`. */
bool weald_tree_level_wrap(weald_level *level, weald_tree_mesh *mesh, weald_error *error);
bool weald_tree_level_build(weald_level *level, const weald_grown_tree *tree,
                            weald_mesh_options options, weald_error *error);
