/* Carrying a tree at rest to where its bones are. */
#pragma once

#include "tree/mesh.h"

/* A bone carries the point p of the tree at rest to rotation × p + translation, in the tree's own
 * axes and units. */
typedef struct {
    versors rotation;
    vec3s translation;
} weald_pose;

/* Like glms_quat_rotatev, without its cost of normalising `rotation`. */
static inline vec3s weald_turn(versors rotation, vec3s vector) {
    vec3s axis = weald_vec3(rotation.x, rotation.y, rotation.z);
    vec3s swing = weald_along(glms_vec3_cross(axis, vector), vector, rotation.w);
    return weald_along(vector, glms_vec3_cross(axis, swing), 2);
}

static inline vec3s weald_pose_point(const weald_pose *pose, vec3s point) {
    return glms_vec3_add(weald_turn(pose->rotation, point), pose->translation);
}

/* These move their last argument, which must be at rest. `poses` has one for each bone. */
void weald_pose_skeleton(const weald_pose *poses, const weald_rig *rig, weald_skeleton *skeleton);
void weald_pose_mesh(const weald_pose *poses, weald_mesh *mesh);
