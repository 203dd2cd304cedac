/* A tree as the Unity study draws it, a cylinder for each segment and a square for each leaf: with
 * a call for each piece, or merged. These are the baselines of `weald bench batching`. */
#pragma once

#include "render/gl.h"
#include "tree/skeleton.h"

typedef struct piece_tree piece_tree;

/* Needs an OpenGL context. */
piece_tree *pieces_create(const weald_skeleton *skeleton, weald_error *error);
void pieces_free(piece_tree *tree);

/* Both draw the same picture, after frame_uniforms_set. `placement` carries the skeleton to the
 * world, in metres from the eye. */
void pieces_draw_each(const piece_tree *tree, mat4s placement);
void pieces_draw_merged(const piece_tree *tree, mat4s placement);
