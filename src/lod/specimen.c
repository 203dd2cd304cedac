#include "lod/specimen.h"

#include "scene/daylight.h"

weald_specimen_options weald_specimen_defaults(void) {
    return (weald_specimen_options){
        .height = NAN,
        .bone_limit = 128,
        .to_sun = weald_daylight_defaults().to_sun,
        .tint = glms_vec3_one(),
        .tree_light = weald_tree_light_open(),
    };
}

bool weald_specimen_create(weald_specimen *specimen, weald_skeleton *skeleton,
                           const weald_material *material, const weald_specimen_options *options,
                           weald_error *error) {
    *specimen = (weald_specimen){.options = *options, .material = material, .skeleton = *skeleton};
    *skeleton = (weald_skeleton){0};
    weald_skeleton_bounds(&specimen->skeleton, specimen->bounds);
    specimen->stance = (weald_stance){options->x, options->y, options->rotation,
                                      weald_scale_to(specimen->bounds, options->height)};
    specimen->orientation =
        glms_quat_mul(glms_quat(options->rotation, 0, 0, 1), glms_quat(GLM_PI_2f, 1, 0, 0));
    if (!weald_rig_build(&specimen->skeleton, options->bone_limit, &specimen->rig, error) ||
        !weald_crown_create(&specimen->crown, &specimen->skeleton, material, error)) {
        return false;
    }
    versors to_own_axes = glms_quat_conjugate(specimen->orientation);
    weald_crown_shine(&specimen->crown, glms_quat_rotatev(to_own_axes, options->to_sun));
    specimen->sway = weald_sway_create(&specimen->skeleton, &specimen->rig, &material->look,
                                       specimen->stance, error);
    return specimen->sway != NULL;
}

void weald_specimen_free(weald_specimen *specimen) {
    if (specimen->sway) {
        weald_sway_free(specimen->sway);
    }
    weald_crown_free(&specimen->crown);
    weald_rig_free(&specimen->rig);
    weald_skeleton_free(&specimen->skeleton);
    *specimen = (weald_specimen){0};
}

vec3s weald_specimen_offset(const weald_specimen *specimen, vec3s point) {
    return glms_vec3_scale(glms_quat_rotatev(specimen->orientation, point), specimen->stance.scale);
}
