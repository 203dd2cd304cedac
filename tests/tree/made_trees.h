/* Skeletons made by hand or at random, and their meshes. */
#pragma once

#include "tree/mesh.h"

enum { MADE_BONE_LIMIT = 64 };

/* The final mesh, then the levels of a forest from near to far. */
extern const weald_mesh_options MADE_LEVELS[5];

/* Adds a segment from the end of `parent`, or from the origin for -1, and returns its number. */
int32_t made_segment(weald_skeleton *skeleton, int32_t parent, vec3s step, float r0, float r1);

/* The unit vector `tilt` degrees from +Y, `azimuth` degrees round it. */
vec3s made_heading(float tilt, float azimuth);

/* A trunk of radius 0.3 from y = 0 to 6, with `count` branches of length 3 around y = 3. */
weald_skeleton made_whorl(int count, float tilt, float radius);

/* Any angles and girths, segments without length and branches drawn twice, on one root. */
weald_skeleton made_tangle(uint64_t seed);

/* Without flare or droop, and with square leaves. */
weald_look made_look(void);

weald_tree_mesh made_mesh(const weald_skeleton *skeleton, const weald_look *look,
                          weald_mesh_options options);

weald_skeleton made_individual(const weald_model *model, uint32_t seed);
