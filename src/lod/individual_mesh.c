#include "lod/individual_mesh.h"

#include "tree/grow.h"

enum { BONES = 48 };

bool weald_individual_grow(weald_specimen *specimen, const weald_landscape *landscape,
                           const weald_tree_instance *tree, weald_error *error) {
    const weald_plant *plant = &tree->plant;
    int model = tree->example / WEALD_AGES;
    weald_grow_options growth = weald_grow_defaults();
    growth.seed = plant->seed;
    const weald_specimen_options options = {
        .x = plant->x,
        .y = plant->y,
        .z = plant->z,
        .rotation = glm_rad(plant->rotation),
        .height = plant->height,
        .bone_limit = BONES,
        .to_sun = landscape->options.daylight.to_sun,
        .tint = tree->tint,
        .tree_light = tree->tree_light,
    };
    weald_skeleton skeleton = {0};
    *specimen = (weald_specimen){0};
    return weald_grow_tree(landscape->prototypes.models[model], &growth, &skeleton, error) &&
           weald_specimen_create(specimen, &skeleton, &landscape->prototypes.materials[model],
                                 &options, error);
}

/* Metres from the foot down to the lowest ground under the trunk's rim, and some to spare. */
static float root_depth(const weald_specimen *specimen, const weald_ground *ground) {
    const float spare = 0.6F; /* The drawn ground is a mesh, which may sag below the true one. */
    const weald_specimen_options *foot = &specimen->options;
    float radius = specimen->skeleton.segments.count ? specimen->skeleton.segments.items[0].r0 : 0;
    float rim = 1.5F * radius * (1 + specimen->material->look.flare) * specimen->stance.scale;
    float lowest = (float)foot->z;
    for (int i = 0; i < 8; i++) {
        double angle = GLM_PI_4 * i;
        lowest = glm_min(lowest, weald_grid_sample(&ground->heights, foot->x + rim * cos(angle),
                                                   foot->y + rim * sin(angle)));
    }
    return (float)foot->z - lowest + spare;
}

bool weald_individual_mesh(weald_tree_mesh *mesh, const weald_specimen *specimen,
                           const weald_landscape *landscape, weald_mesh_options options,
                           weald_error *error) {
    options.root_depth = root_depth(specimen, &landscape->ground) / specimen->stance.scale;
    return weald_mesh_build(&specimen->skeleton, &specimen->rig, &specimen->material->look,
                            &options, mesh, error);
}
