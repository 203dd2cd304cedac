#include "lod/specimen.h"

#include "scene/daylight.h"

weald_specimen_options weald_specimen_defaults(void) {
    return (weald_specimen_options){
        .to_sun = weald_daylight_defaults().to_sun,
        .tint = glms_vec3_one(),
        .tree_light = weald_tree_light_open(),
    };
}

static weald_specimen stand(const vec3s bounds[2], float height,
                            const weald_material_set *material_set,
                            const weald_specimen_options *options) {
    return (weald_specimen){
        .options = *options,
        .material_set = material_set,
        .bounds = {bounds[0], bounds[1]},
        .height = height,
        .stance = {options->x, options->y, options->rotation, weald_scale_to(bounds, height)},
        .orientation =
            glms_quat_mul(glms_quat(options->rotation, 0, 0, 1), glms_quat(GLM_PI_2f, 1, 0, 0)),
    };
}

bool weald_specimen_create(weald_specimen *specimen, weald_grown_tree *tree,
                           const weald_material_set *material_set, float leaf_cover,
                           const weald_specimen_options *options, weald_error *error) {
    *specimen = stand(tree->bounds, tree->height, material_set, options);
    specimen->tree = *tree;
    *tree = (weald_grown_tree){0};
    const weald_grown_tree *own = &specimen->tree;
    if (!weald_crown_create(&specimen->crown, own, leaf_cover, error)) {
        return false;
    }
    specimen->sunlight = weald_allocate(weald_crown_cells(&specimen->crown), sizeof(float), error);
    if (!specimen->sunlight) {
        return false;
    }
    versors to_own_axes = glms_quat_conjugate(specimen->orientation);
    weald_specimen_shine(specimen, glms_quat_rotatev(to_own_axes, options->to_sun));
    specimen->sway =
        weald_sway_create(&own->skeleton, &own->rig, &own->look, specimen->stance, error);
    return specimen->sway != NULL;
}

void weald_specimen_free(weald_specimen *specimen) {
    if (specimen->sway) {
        weald_sway_free(specimen->sway);
    }
    free(specimen->sunlight);
    weald_crown_free(&specimen->crown);
    weald_grown_tree_free(&specimen->tree);
    *specimen = (weald_specimen){0};
}

weald_specimen weald_specimen_rigid(const weald_prototype *prototype, float height,
                                    const weald_material_set *material_set,
                                    const weald_specimen_options *options) {
    vec3s bounds[2];
    weald_no_bounds(bounds);
    weald_level_bound(weald_prototype_finest(prototype), bounds);
    return stand(bounds, height, material_set, options);
}

void weald_specimen_shine(const weald_specimen *specimen, vec3s to_sun) {
    if (specimen->sunlight) {
        weald_crown_transmittance(&specimen->crown, to_sun, specimen->sunlight);
    }
}

const weald_pose *weald_specimen_poses(const weald_specimen *specimen, size_t *count) {
    static const weald_pose at_rest = {.rotation = {{0, 0, 0, 1}}};
    bool is_rigid = weald_specimen_is_rigid(specimen);
    *count = is_rigid ? 1 : specimen->tree.rig.bones.count;
    return is_rigid ? &at_rest : weald_sway_poses(specimen->sway);
}

vec3s weald_specimen_offset(const weald_specimen *specimen, vec3s point) {
    return glms_vec3_scale(glms_quat_rotatev(specimen->orientation, point), specimen->stance.scale);
}

size_t weald_specimen_bytes(const weald_specimen *specimen) {
    const weald_skeleton *skeleton = &specimen->tree.skeleton;
    const size_t lattices = 3; /* Depth, openness and sunlight. */
    return skeleton->segments.capacity * sizeof(weald_segment) +
           skeleton->leaves.capacity * sizeof(weald_leaf) +
           lattices * weald_crown_cells(&specimen->crown) * sizeof(float);
}
