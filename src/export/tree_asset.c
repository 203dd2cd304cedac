#include "export/tree_asset.h"

#include "export/plant_shape.h"

enum {
    POSED_BONES = 400,   /* As in the studio, so that a file has the pose that it shows. */
    ANIMATED_BONES = 96, /* Few enough for any engine's skinning. */
    LOOP_KEYS = 10 * WEALD_KEYS_PER_SECOND,
    SEAM_KEYS = 2 * WEALD_KEYS_PER_SECOND,
};

static const float COARSER_LEVELS[] = {0.0015F, 0.005F, 0.012F, 0.03F};

static weald_wind wind_of(const weald_export_options *options) {
    weald_wind wind = weald_wind_defaults();
    if (!isnan(options->wind_speed)) {
        wind.speed = options->wind_speed;
    } else if (!options->animate) {
        wind.speed = 0;
    }
    return wind;
}

static versors turn_within_parent(const weald_specimen *specimen, size_t bone) {
    const weald_pose *poses = weald_sway_poses(specimen->sway);
    int parent = weald_max(specimen->rig.bones.items[bone].parent, 0);
    return glms_quat_normalize(
        glms_quat_mul(glms_quat_conjugate(poses[parent].rotation), poses[bone].rotation));
}

/* The physics runs on past the loop's end, and the start fades in from what it does there. */
static bool record_clip(weald_clip *clip, const weald_specimen *specimen, const weald_wind *wind,
                        double start, weald_error *error) {
    size_t bones = specimen->rig.bones.count;
    clip->key_count = LOOP_KEYS + 1;
    clip->keys = weald_allocate(bones * clip->key_count, sizeof(versors), error);
    for (int key = 0; clip->keys && key < LOOP_KEYS + SEAM_KEYS; key++) {
        weald_sway_advance(specimen->sway, wind, start + (double)key / WEALD_KEYS_PER_SECOND);
        float kept = glm_smoothstep(0, SEAM_KEYS, (float)(key - LOOP_KEYS));
        for (size_t bone = 0; bone < bones; bone++) {
            versors *track = &clip->keys[bone * clip->key_count];
            versors turn = turn_within_parent(specimen, bone);
            track[key % LOOP_KEYS] =
                key < LOOP_KEYS ? turn : glms_quat_nlerp(turn, track[key - LOOP_KEYS], kept);
            track[LOOP_KEYS] = track[0];
        }
    }
    return clip->keys != NULL;
}

static void hand_over_rig(weald_clip *clip, weald_specimen *specimen, float scale) {
    clip->rig = specimen->rig;
    specimen->rig = (weald_rig){0};
    for (size_t i = 0; i < clip->rig.bones.count; i++) {
        weald_bone *bone = &clip->rig.bones.items[i];
        bone->p0 = glms_vec3_scale(bone->p0, scale);
        bone->p1 = glms_vec3_scale(bone->p1, scale);
    }
}

static bool add_level(weald_asset *asset, const weald_specimen *specimen,
                      const weald_material_set *material_set, weald_shape_options cut,
                      bool is_numbered, weald_error *error) {
    weald_asset_shape shape = {
        .name = is_numbered ? weald_label_format("%s_LOD%zu", asset->name.text, asset->shapes.count)
                            : asset->name};
    return weald_list_push(&asset->shapes, shape, error) &&
           weald_shape_grow(&asset->shapes.items[asset->shapes.count - 1], specimen, material_set,
                            cut, error);
}

static bool fill_asset(weald_asset *asset, weald_specimen *specimen,
                       const weald_export_options *options, weald_error *error) {
    weald_wind wind = wind_of(options);
    const weald_shape_options finest = {
        .tolerance = isnan(options->tolerance) ? 0 : options->tolerance,
        .scale = isnan(options->height) ? 1 : specimen->stance.scale,
        .is_posed = wind.speed > 0 && !options->animate};
    if (finest.is_posed) {
        weald_sway_advance(specimen->sway, &wind, options->time);
    }
    weald_material_set material_set = {.has_clumps = options->lods || finest.tolerance > 0};
    bool filled = weald_material_set_add(&material_set, asset, &asset->name, specimen->material,
                                         glms_vec3_one(), error) &&
                  add_level(asset, specimen, &material_set, finest, options->lods, error);
    for (int i = 0; filled && options->lods && i < WEALD_COUNT(COARSER_LEVELS); i++) {
        weald_shape_options cut = finest;
        cut.tolerance = COARSER_LEVELS[i];
        filled = cut.tolerance <= finest.tolerance ||
                 add_level(asset, specimen, &material_set, cut, true, error);
    }
    if (filled && options->animate) {
        filled = record_clip(&asset->clip, specimen, &wind, options->time, error);
        hand_over_rig(&asset->clip, specimen, finest.scale);
    }
    return filled;
}

/* The height that the physics takes it to have; NaN for its own. */
static float felt_height(const weald_skeleton *skeleton, float wanted) {
    vec3s bounds[2];
    weald_skeleton_bounds(skeleton, bounds);
    float scale = weald_skeleton_scale(skeleton);
    return isnan(wanted) && scale != 1 ? scale * bounds[1].y : wanted;
}

bool weald_tree_asset_build(weald_asset *asset, const weald_model *model,
                            const weald_grow_options *growth, const weald_export_options *options,
                            weald_error *error) {
    weald_material material;
    weald_skeleton skeleton = {0};
    weald_specimen specimen = {0};
    bool built = weald_material_create(&material, model, 0, error) &&
                 weald_grow_tree(model, growth, &skeleton, error);
    if (built) {
        weald_specimen_options standing = weald_specimen_defaults();
        standing.height = felt_height(&skeleton, options->height);
        standing.bone_limit = options->animate ? ANIMATED_BONES : POSED_BONES;
        built = weald_specimen_create(&specimen, &skeleton, &material, &standing, error) &&
                fill_asset(asset, &specimen, options, error);
    }
    weald_specimen_free(&specimen);
    weald_material_free(&material);
    return built;
}
