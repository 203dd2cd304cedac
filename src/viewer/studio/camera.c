/* Every named framing looks north, with the sun behind it. */
#include "viewer/studio/camera.h"

static const double NEAR_DISTANCE = 3; /* Metres. */

static orbit_camera looking_at(vec3s target, double distance, double pitch) {
    const double least_distance = 0.05;
    return (orbit_camera){{target.x, target.y, target.z}, fmax(distance, least_distance), 0, pitch};
}

/* How far south of `target` a level camera must stand for `place` to be in its picture. */
static double distance_to_hold(vec3s place, vec3s target, const weald_view *lens) {
    const double margin = 1.13;
    vec3s offset = glms_vec3_sub(place, target);
    double pixels =
        fmax(fabsf(offset.x) / (double)lens->width, fabsf(offset.z) / (double)lens->height);
    return margin * 2 * pixels * weald_view_focal_length(lens) - offset.y;
}

static orbit_camera aim_at_whole(const studio_row *row, const weald_view *lens) {
    const double eye_share = 0.2; /* Of the height: low, so that crowns stand against the sky. */
    vec3s middle = glms_vec3_center(row->bounds[0], row->bounds[1]);
    vec3s top = weald_vec3(row->bounds[1].x, middle.y, row->bounds[1].z);
    double depth = row->bounds[1].y - row->bounds[0].y;
    double distance = fmax(distance_to_hold(top, middle, lens), 1.5 * depth);
    for (const studio_tree *tree = row->trees; tree < row->trees + row->request.count; tree++) {
        const weald_skeleton *skeleton = &tree->instance.tree.skeleton;
        for (size_t i = 0; i < skeleton->segments.count; i++) {
            vec3s node = studio_place(tree, skeleton->segments.items[i].p1);
            distance = fmax(distance, distance_to_hold(node, middle, lens));
        }
    }
    return looking_at(middle, distance, atan2(middle.z - eye_share * top.z, distance));
}

/* The leaf that is nearest to someone who stands well south of the tree. */
static vec3s nearest_foliage(const studio_tree *tree) {
    const weald_lit_instance *instance = &tree->instance;
    vec3s observer = weald_vec3(0, instance->bounds[1].y / 3, 3 * instance->bounds[1].z);
    vec3s nearest = glms_vec3_center(instance->bounds[0], instance->bounds[1]);
    for (size_t i = 0; i < instance->tree.skeleton.leaves.count; i++) {
        vec3s leaf = instance->tree.skeleton.leaves.items[i].position;
        if (i == 0 ||
            glms_vec3_distance2(leaf, observer) < glms_vec3_distance2(nearest, observer)) {
            nearest = leaf;
        }
    }
    return studio_place(tree, nearest);
}

orbit_camera studio_aim(const studio_camera *camera, const studio_row *row,
                        const weald_view *lens) {
    const weald_lit_instance *first = &row->trees[0].instance;
    float size = glms_vec3_distance(first->bounds[0], first->bounds[1]);
    double near = fmin(NEAR_DISTANCE, size * first->stance.scale / 2);
    switch (camera->framing) {
    case STUDIO_WHOLE: return aim_at_whole(row, lens);
    case STUDIO_NEAR: return looking_at(nearest_foliage(&row->trees[0]), near, glm_rad(5));
    case STUDIO_TRUNK: return looking_at(weald_vec3(0, 0, (float)near / 2), 1.5 * near, 0);
    default: break;
    }
    weald_view view = {.eye = {camera->eye[0], camera->eye[1], camera->eye[2]},
                       .yaw = camera->yaw,
                       .pitch = camera->pitch};
    return orbit_from_view(&view, fmax(hypot(view.eye[0], view.eye[1]), near));
}
