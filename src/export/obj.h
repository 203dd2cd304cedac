/* A tree's mesh as a Wavefront OBJ file. */
#pragma once

#include "tree/mesh.h"

/* Writes the objects `bark` and `leaves`, Y up, with texture coordinates and normals. Vertices at
 * one place share one position, so bark that is closed is closed in the file too. */
bool weald_obj_write(const weald_tree_mesh *mesh, const char *path, weald_error *error);
