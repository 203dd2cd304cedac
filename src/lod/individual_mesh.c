#include "lod/individual_mesh.h"

enum { BONES = 48 };

bool weald_individual_grow(weald_lit_instance *instance, const weald_landscape *landscape,
                           const weald_tree_instance *tree, weald_error *error) {
    const weald_plant *plant = &tree->plant;
    int model = landscape->prototypes.examples[tree->example].model;
    const weald_library_entry *entry = landscape->prototypes.library.entries[model];
    weald_tree_description description = weald_tree_description_of(plant);
    description.growth.life.slope = tanf(weald_log_pitch(&landscape->ground.heights, plant));
    description.bone_limit = BONES;
    const weald_lit_instance_options options = {
        .x = plant->x,
        .y = plant->y,
        .z = plant->z,
        .rotation = glm_rad(plant->rotation),
        .to_sun = landscape->options.daylight.to_sun,
        .tint = tree->tint,
        .tree_light = tree->tree_light,
    };
    weald_grown_tree grown;
    *instance = (weald_lit_instance){0};
    bool created =
        weald_grown_tree_create(&grown, entry->model, &description, error) &&
        weald_lit_instance_create(instance, &grown, &landscape->prototypes.material_sets[model],
                                  entry->materials.leaf_cover, &options, error);
    weald_grown_tree_free(&grown);
    return created;
}

/* Metres from the foot down to the lowest ground under the trunk's rim, and some to spare. */
static float root_depth(const weald_lit_instance *instance, const weald_ground *ground) {
    const float spare = 0.6F; /* The drawn ground is a mesh, which may sag below the true one. */
    const weald_lit_instance_options *foot = &instance->options;
    float radius = weald_grown_tree_foot_radius(&instance->tree);
    float rim = 1.5F * radius * (1 + instance->tree.look.flare) * instance->stance.scale;
    float lowest = (float)foot->z;
    for (int i = 0; i < 8; i++) {
        double angle = GLM_PI_4 * i;
        lowest = glm_min(lowest, weald_grid_sample(&ground->heights, foot->x + rim * cos(angle),
                                                   foot->y + rim * sin(angle)));
    }
    return (float)foot->z - lowest + spare;
}

bool weald_individual_mesh(weald_level *level, const weald_lit_instance *instance,
                           const weald_landscape *landscape, weald_detail detail,
                           weald_error *error) {
    weald_mesh_options options = weald_mesh_detail(detail);
    options.root_depth = root_depth(instance, &landscape->ground) / instance->stance.scale;
    return weald_tree_level_build(level, &instance->tree, options, error);
}
