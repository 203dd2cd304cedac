/* Wavefront OBJ files, Y up. Vertices at one place share one position, so bark that is closed is
 * closed in the file too. */
#pragma once

#include "scene/asset.h"
#include "tree/mesh.h"

/* Writes the objects `bark` and `leaves`, with no materials. */
bool weald_obj_write(const weald_tree_mesh *mesh, const char *path, weald_error *error);

/* The same for a tree, with a .mtl file and pictures. A forest has `terrain`, and its trees merged
 * into batches: each has one cell, one material, and few enough vertices for 16-bit indices. */
bool weald_obj_write_asset(const weald_asset *asset, const char *path, const weald_context *context,
                           weald_error *error);
