#include "lod/raycast.h"

#include "lod/landscape.h"

#include <cglm/ray.h>

static vec3s vector_of(const double direction[3]) {
    return weald_vec3((float)direction[0], (float)direction[1], (float)direction[2]);
}

double weald_raycast_ground(const weald_landscape *landscape, weald_region within,
                            const double from[3], const double direction[3]) {
    double distance = weald_ground_probe(&landscape->ground, from, vector_of(direction));
    return weald_region_holds(within, from[0] + distance * direction[0],
                              from[1] + distance * direction[1])
               ? distance
               : INFINITY;
}

/* `reach` and `bottom` are in heights of the plant. */
static weald_box column_of(const weald_plant *plant, double reach, double bottom) {
    reach *= plant->height;
    return (weald_box){{plant->x - reach, plant->y - reach, plant->z + bottom * plant->height},
                       {plant->x + reach, plant->y + reach, plant->z + plant->height}};
}

double weald_raycast_impostor(const weald_tree_instance *tree, const double from[3],
                              const double direction[3]) {
    const weald_plant *plant = &tree->plant;
    if (!weald_plant_is_standing(plant)) {
        return INFINITY;
    }
    double bole = weald_plant_is_timeless(plant) ? 0.25 : plant->crown_base / plant->height;
    weald_box trunk = column_of(plant, 0.02, 0);
    weald_box crown = column_of(plant, 0.6 * tree->spread, bole);
    return fmin(weald_box_raycast(&trunk, from, direction),
                weald_box_raycast(&crown, from, direction));
}

double weald_raycast_mesh(const weald_lit_instance *instance, const weald_lit_mesh *part,
                          const double from[3], const double direction[3]) {
    const weald_lit_instance_options *foot = &instance->options;
    vec3s origin = vector_of((double[]){from[0] - foot->x, from[1] - foot->y, from[2] - foot->z});
    vec3s along = vector_of(direction);
    double nearest = INFINITY;
    for (size_t i = 0; i < part->indices.count; i += 3) {
        vec3s corners[3];
        for (int j = 0; j < 3; j++) {
            corners[j] = weald_lit_instance_offset(
                instance, part->vertices.items[part->indices.items[i + j]].position);
        }
        float distance;
        if (glm_ray_triangle(origin.raw, along.raw, corners[0].raw, corners[1].raw, corners[2].raw,
                             &distance)) {
            nearest = fmin(nearest, distance);
        }
    }
    return nearest;
}
