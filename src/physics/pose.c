/* Skinning for files. The vertex shader does the same for pictures. */
#include "physics/pose.h"

void weald_pose_skeleton(const weald_pose *poses, const weald_rig *rig, weald_skeleton *skeleton) {
    for (size_t i = 0; i < skeleton->segments.count; i++) {
        weald_segment *segment = &skeleton->segments.items[i];
        const weald_pose *pose = &poses[rig->bone_of_segment[i]];
        /* The parent's own end, so that the two are equal to the last bit. */
        segment->p0 = segment->parent < 0 ? weald_pose_point(pose, segment->p0)
                                          : skeleton->segments.items[segment->parent].p1;
        segment->p1 = weald_pose_point(pose, segment->p1);
    }
    for (size_t i = 0; i < skeleton->leaves.count; i++) {
        weald_leaf *leaf = &skeleton->leaves.items[i];
        const weald_pose *pose =
            &poses[leaf->segment < 0 ? 0 : rig->bone_of_segment[leaf->segment]];
        leaf->position = weald_pose_point(pose, leaf->position);
        leaf->direction = weald_turn(pose->rotation, leaf->direction);
        leaf->normal = weald_turn(pose->rotation, leaf->normal);
    }
}

void weald_pose_mesh(const weald_pose *poses, weald_mesh *mesh) {
    for (size_t i = 0; i < mesh->vertices.count; i++) {
        weald_vertex *vertex = &mesh->vertices.items[i];
        const weald_pose *first = &poses[vertex->bones[0]];
        const weald_pose *second = &poses[vertex->bones[1]];
        vertex->position =
            glms_vec3_lerp(weald_pose_point(first, vertex->position),
                           weald_pose_point(second, vertex->position), vertex->blend);
        vertex->normal = glms_vec3_normalize(
            glms_vec3_lerp(weald_turn(first->rotation, vertex->normal),
                           weald_turn(second->rotation, vertex->normal), vertex->blend));
    }
}
