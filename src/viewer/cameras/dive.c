#include "viewer/cameras/dive.h"

#include "scene/forest/individual.h"
#include "viewer/cameras/orbit.h"

#include <string.h>

weald_view diving(const void *user, double progress) {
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

bool dive_find_leaf(const weald_landscape *landscape, const weald_view *ground, double leaf[3],
                    weald_error *error) {
    const double *eye = ground->eye;
    weald_survey trees;
    weald_specimen specimen = {0};
    bool found = weald_survey_take(
        &trees, landscape, weald_region_widened((weald_region){eye[0], eye[1], eye[0], eye[1]}, 30),
        false, error);
    const weald_standing *tallest = NULL;
    for (size_t i = 0; found && i < trees.count; i++) {
        tallest = !tallest || trees.items[i].plant.height > tallest->plant.height ? &trees.items[i]
                                                                                  : tallest;
    }
    found = found && (!tallest || weald_individual_grow(&specimen, landscape, tallest, error));
    memcpy(leaf, eye, sizeof ground->eye);
    for (size_t i = 0; found && i < specimen.skeleton.leaves.count; i++) {
        vec3s offset = weald_specimen_offset(&specimen, specimen.skeleton.leaves.items[i].position);
        if (i == 0 || specimen.options.z + offset.z > leaf[2]) {
            memcpy(leaf,
                   (double[]){specimen.options.x + offset.x, specimen.options.y + offset.y,
                              specimen.options.z + offset.z},
                   sizeof ground->eye);
        }
    }
    weald_specimen_free(&specimen);
    free(trees.items);
    return found;
}
