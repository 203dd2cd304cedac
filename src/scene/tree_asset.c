#include "scene/tree_asset.h"

#include "physics/sway.h"
#include "scene/tree_prototype.h"

enum {
    ANIMATED_BONES = 96, /* Few enough for any engine's skinning. */
    LOOP_KEYS = 10 * WEALD_KEYS_PER_SECOND,
    SEAM_KEYS = 2 * WEALD_KEYS_PER_SECOND,
};

static weald_wind wind_of(const weald_export_options *options) {
    weald_wind wind = weald_wind_defaults();
    if (!isnan(options->wind_speed)) {
        wind.speed = options->wind_speed;
    } else if (!options->animate) {
        wind.speed = 0;
    }
    return wind;
}

static versors turn_within_parent(const weald_rig *rig, const weald_pose *poses, size_t bone) {
    int parent = weald_max(rig->bones.items[bone].parent, 0);
    return glms_quat_normalize(
        glms_quat_mul(glms_quat_conjugate(poses[parent].rotation), poses[bone].rotation));
}

/* The physics runs on past the loop's end, and the start fades in from what it does there. */
static bool record_clip(weald_clip *clip, const weald_rig *rig, weald_sway *sway,
                        const weald_wind *wind, double start, weald_error *error) {
    size_t bones = rig->bones.count;
    clip->key_count = LOOP_KEYS + 1;
    clip->keys = weald_allocate(bones * clip->key_count, sizeof(versors), error);
    for (int key = 0; clip->keys && key < LOOP_KEYS + SEAM_KEYS; key++) {
        weald_sway_advance(sway, wind, start + (double)key / WEALD_KEYS_PER_SECOND);
        float kept = glm_smoothstep(0, SEAM_KEYS, (float)(key - LOOP_KEYS));
        for (size_t bone = 0; bone < bones; bone++) {
            versors *track = &clip->keys[bone * clip->key_count];
            versors turn = turn_within_parent(rig, weald_sway_poses(sway), bone);
            track[key % LOOP_KEYS] =
                key < LOOP_KEYS ? turn : glms_quat_nlerp(turn, track[key - LOOP_KEYS], kept);
            track[LOOP_KEYS] = track[0];
        }
    }
    return clip->keys != NULL;
}

static void hand_over_rig(weald_prototype *prototype, weald_grown_tree *tree, float scale) {
    prototype->rig = tree->rig;
    tree->rig = (weald_rig){0};
    for (size_t i = 0; i < prototype->rig.bones.count; i++) {
        weald_bone *bone = &prototype->rig.bones.items[i];
        bone->p0 = glms_vec3_scale(bone->p0, scale);
        bone->p1 = glms_vec3_scale(bone->p1, scale);
    }
}

static bool add_numbered_level(weald_prototype *prototype, const weald_label *name,
                               const weald_tree_source *source, float tolerance,
                               weald_error *error) {
    weald_label numbered = weald_label_format("%s_LOD%zu", name->text, prototype->levels.count);
    return weald_prototype_add_tree_level(prototype, numbered, source, tolerance, error);
}

/* Adds a level of the tolerance `finest`, then every standard level that is coarser. */
static bool add_all_levels(weald_prototype *prototype, const weald_label *name,
                           const weald_tree_source *source, float finest, weald_error *error) {
    bool added = add_numbered_level(prototype, name, source, finest, error);
    for (weald_detail detail = 0; added && detail < WEALD_DETAIL_COUNT; detail++) {
        float tolerance = weald_mesh_detail(detail).tolerance;
        added =
            tolerance <= finest || add_numbered_level(prototype, name, source, tolerance, error);
    }
    return added;
}

/* One tree, and what is needed to colour and to move it. */
typedef struct {
    weald_tree_materials materials;
    weald_grown_tree tree;
    weald_crown crown;
    weald_sway *sway;
} subject;

static bool fill_asset(weald_asset *asset, subject *self, const weald_export_options *options,
                       weald_error *error) {
    weald_wind wind = wind_of(options);
    float tolerance = isnan(options->tolerance) ? 0 : options->tolerance;
    weald_tree_source source = {.tree = &self->tree,
                                .crown = &self->crown,
                                .atlas.has_clumps = options->lods || tolerance > 0,
                                .scale = isnan(options->height) ? 1 : self->tree.scale};
    if (wind.speed > 0 && !options->animate) {
        weald_sway_advance(self->sway, &wind, options->time);
        source.poses = weald_sway_poses(self->sway);
    }
    weald_prototype *prototype = weald_asset_add_prototype(asset, NULL, error);
    bool filled =
        prototype &&
        weald_tree_atlas_add(&source.atlas, asset, &asset->name, &self->materials, glms_vec3_one(),
                             error) &&
        (options->lods
             ? add_all_levels(prototype, &asset->name, &source, tolerance, error)
             : weald_prototype_add_tree_level(prototype, asset->name, &source, tolerance, error));
    if (filled && options->animate) {
        filled =
            record_clip(&prototype->clip, &self->tree.rig, self->sway, &wind, options->time, error);
        hand_over_rig(prototype, &self->tree, source.scale);
    }
    return filled;
}

bool weald_tree_asset_build(weald_asset *asset, const weald_model *model,
                            const weald_grow_options *growth, const weald_export_options *options,
                            weald_error *error) {
    weald_tree_description description = weald_tree_description_defaults();
    description.growth = *growth;
    description.height = options->height;
    description.guesses_units = true;
    description.bone_limit = options->animate ? ANIMATED_BONES : WEALD_POSING_BONES;
    subject self = {0};
    const weald_grown_tree *tree = &self.tree;
    if (weald_tree_materials_paint(&self.materials, model, error) &&
        weald_grown_tree_create(&self.tree, model, &description, error) &&
        weald_crown_create(&self.crown, tree, self.materials.leaf_cover, error)) {
        self.sway = weald_sway_create(&tree->skeleton, &tree->rig, &tree->look,
                                      (weald_stance){.scale = tree->scale}, error);
    }
    bool built = self.sway && fill_asset(asset, &self, options, error);
    weald_sway_free(self.sway);
    weald_crown_free(&self.crown);
    weald_grown_tree_free(&self.tree);
    weald_tree_materials_free(&self.materials);
    return built;
}
