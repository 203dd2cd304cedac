#include "viewer/cameras/dive.h"

#include "lod/individual_mesh.h"
#include "viewer/cameras/orbit.h"

#include <string.h>

weald_view dive_view(const void *user, double progress) {
    const double last_distance = 0.5; /* Metres. */
    const dive *path = user;
    const double *from = path->start.eye;
    const double offset[3] = {path->leaf[0] - from[0], path->leaf[1] - from[1],
                              path->leaf[2] - from[2]};
    double length = sqrt(weald_dot(offset, offset));
    orbit_camera orbit = {{path->leaf[0], path->leaf[1], path->leaf[2]},
                          length * pow(last_distance / length, progress),
                          atan2(offset[0], offset[1]),
                          asin(offset[2] / length)};
    return orbit_view(&orbit, path->start.width, path->start.height);
}

static void aim_at_leaf(dive *path, const weald_lit_instance *instance) {
    const float facing_worth = 2; /* Metres of height. */
    const double foot[3] = {instance->options.x, instance->options.y, instance->options.z};
    const double *eye = path->start.eye;
    vec3s to_eye = glms_vec3_normalize(weald_vec3(
        (float)(eye[0] - foot[0]), (float)(eye[1] - foot[1]), (float)(eye[2] - foot[2])));
    float best = -INFINITY;
    for (size_t i = 0; i < instance->tree.skeleton.leaves.count; i++) {
        const weald_leaf *leaf = &instance->tree.skeleton.leaves.items[i];
        vec3s middle = weald_lit_instance_offset(
            instance, weald_along(leaf->position, leaf->direction, leaf->length / 2));
        float facing =
            glms_vec3_dot(glms_quat_rotatev(instance->orientation, leaf->normal), to_eye);
        if (middle.z + facing_worth * facing > best) {
            best = middle.z + facing_worth * facing;
            for (int axis = 0; axis < 3; axis++) {
                path->leaf[axis] = foot[axis] + middle.raw[axis];
            }
        }
    }
}

bool dive_find_leaf(dive *path, const weald_landscape *landscape, const weald_view *ground,
                    weald_error *error) {
    const double *eye = ground->eye;
    weald_tree_instances trees;
    weald_lit_instance instance = {0};
    bool found = weald_tree_instances_gather(
        &trees, landscape, weald_region_widened((weald_region){eye[0], eye[1], eye[0], eye[1]}, 30),
        error);
    const weald_tree_instance *tallest = NULL;
    for (size_t i = 0; found && i < trees.count; i++) {
        const weald_plant *plant = &trees.items[i].plant;
        if (plant->state == WEALD_PLANT_ALIVE &&
            (!tallest || plant->height > tallest->plant.height)) {
            tallest = &trees.items[i];
        }
    }
    found = found && (!tallest || weald_individual_grow(&instance, landscape, tallest, error));
    memcpy(path->leaf, eye, sizeof path->leaf);
    if (found && tallest) {
        aim_at_leaf(path, &instance);
    }
    weald_lit_instance_free(&instance);
    free(trees.items);
    return found;
}
