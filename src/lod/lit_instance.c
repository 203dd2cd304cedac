#include "lod/lit_instance.h"

#include "scene/daylight.h"

weald_lit_instance_options weald_lit_instance_defaults(void) {
    return (weald_lit_instance_options){
        .to_sun = weald_daylight_defaults().to_sun,
        .tint = glms_vec3_one(),
        .tree_light = weald_tree_light_open(),
    };
}

static weald_lit_instance stand(const vec3s bounds[2], float height, float scale,
                                const weald_material_set *material_set,
                                const weald_lit_instance_options *options) {
    return (weald_lit_instance){
        .options = *options,
        .material_set = material_set,
        .bounds = {bounds[0], bounds[1]},
        .height = height,
        .stance = {options->x, options->y, options->rotation, scale},
        .orientation =
            glms_quat_mul(glms_quat(options->rotation, 0, 0, 1), glms_quat(GLM_PI_2f, 1, 0, 0)),
    };
}

bool weald_lit_instance_create(weald_lit_instance *instance, weald_grown_tree *tree,
                               const weald_material_set *material_set, float leaf_cover,
                               const weald_lit_instance_options *options, weald_error *error) {
    *instance = stand(tree->bounds, tree->height, tree->scale, material_set, options);
    instance->tree = *tree;
    *tree = (weald_grown_tree){0};
    const weald_grown_tree *own = &instance->tree;
    if (!weald_crown_create(&instance->crown, own, leaf_cover, error)) {
        return false;
    }
    instance->sunlight = weald_allocate(weald_crown_cells(&instance->crown), sizeof(float), error);
    if (!instance->sunlight) {
        return false;
    }
    versors to_own_axes = glms_quat_conjugate(instance->orientation);
    weald_lit_instance_shine(instance, glms_quat_rotatev(to_own_axes, options->to_sun));
    instance->sway =
        weald_sway_create(&own->skeleton, &own->rig, &own->look, instance->stance, error);
    return instance->sway != NULL;
}

void weald_lit_instance_free(weald_lit_instance *instance) {
    if (instance->sway) {
        weald_sway_free(instance->sway);
    }
    free(instance->sunlight);
    weald_crown_free(&instance->crown);
    weald_grown_tree_free(&instance->tree);
    *instance = (weald_lit_instance){0};
}

weald_lit_instance weald_lit_instance_rigid(const weald_prototype *prototype, float height,
                                            const weald_material_set *material_set,
                                            const weald_lit_instance_options *options) {
    vec3s bounds[2];
    weald_no_bounds(bounds);
    weald_level_bound(weald_prototype_finest(prototype), bounds);
    return stand(bounds, height, weald_scale_to(bounds, height), material_set, options);
}

void weald_lit_instance_shine(const weald_lit_instance *instance, vec3s to_sun) {
    if (instance->sunlight) {
        weald_crown_transmittance(&instance->crown, to_sun, instance->sunlight);
    }
}

const weald_pose *weald_lit_instance_poses(const weald_lit_instance *instance, size_t *count) {
    static const weald_pose at_rest = {.rotation = {{0, 0, 0, 1}}};
    bool is_rigid = weald_lit_instance_is_rigid(instance);
    *count = is_rigid ? 1 : instance->tree.rig.bones.count;
    return is_rigid ? &at_rest : weald_sway_poses(instance->sway);
}

vec3s weald_lit_instance_offset(const weald_lit_instance *instance, vec3s point) {
    return glms_vec3_scale(glms_quat_rotatev(instance->orientation, point), instance->stance.scale);
}

size_t weald_lit_instance_bytes(const weald_lit_instance *instance) {
    const weald_skeleton *skeleton = &instance->tree.skeleton;
    const size_t lattices = 3; /* Depth, openness and sunlight. */
    return skeleton->segments.capacity * sizeof(weald_segment) +
           skeleton->leaves.capacity * sizeof(weald_leaf) +
           lattices * weald_crown_cells(&instance->crown) * sizeof(float);
}
