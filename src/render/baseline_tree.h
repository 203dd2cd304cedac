/* A tree as the Unity study draws it: a cylinder for each segment and a square for each leaf,
 * with one draw call each or merged. These are the baselines of `weald bench batching`. */
#pragma once

#include "render/gl.h"
#include "tree/skeleton.h"

typedef struct baseline_tree baseline_tree;

/* Needs an OpenGL context. */
baseline_tree *baseline_tree_create(const weald_skeleton *skeleton, weald_error *error);
void baseline_tree_free(baseline_tree *tree);

/* Both draw the same picture, after frame_uniforms_set. `placement` carries the skeleton to the
 * world, in metres from the eye. */
void baseline_tree_draw_each(const baseline_tree *tree, mat4s placement);
void baseline_tree_draw_merged(const baseline_tree *tree, mat4s placement);
