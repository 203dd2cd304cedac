/* Grows a row of trees and makes them ready to draw. Needs no OpenGL. */
#include "viewer/studio/row.h"

#include "scene/tree_level.h"
#include "tree/rough.h"
#include "tree/simplify.h"

/* From behind the left shoulder of a camera that looks north. */
static const double SUN_AZIMUTH = 236, SUN_ELEVATION = 46;

/* In this share of the daylight, a lit face shows about the colour that the course gives it. */
static const float ROUGH_TREE_LIGHT = 0.4F;

/* ---- The subject ----------------------------------------------------------------------------- */

/* The course's two colours, as pictures, so that the rough model is lit like any tree. */
static bool paint_rough_materials(weald_tree_materials *rough, weald_error *error) {
    for (int i = 0; i < WEALD_PICTURE_COUNT; i++) {
        weald_material *material = &rough->materials[i];
        bool is_bark = i == WEALD_PICTURE_BARK;
        material->kind = is_bark ? WEALD_MATERIAL_SOLID : WEALD_MATERIAL_FOLIAGE;
        if (!weald_image_create(&material->picture, 1, 1, error)) {
            return false;
        }
        *material->picture.pixels =
            weald_rgb(is_bark ? WEALD_ROUGH_BARK_COLOR : WEALD_ROUGH_LEAF_COLOR);
    }
    return true;
}

studio_model *studio_model_load(const char *path, const weald_context *context,
                                weald_error *error) {
    studio_model *subject = weald_allocate(1, sizeof *subject, error);
    if (!subject) {
        return NULL;
    }
    subject->model = weald_model_load(path, context, error);
    bool loaded = subject->model &&
                  weald_tree_materials_paint(&subject->materials[STUDIO_OWN_MATERIAL],
                                             subject->model, error) &&
                  paint_rough_materials(&subject->materials[STUDIO_ROUGH_MATERIAL], error);
    for (int i = 0; loaded && i < STUDIO_MATERIAL_COUNT; i++) {
        loaded =
            weald_material_set_create(&subject->material_sets[i], subject->materials[i].materials,
                                      WEALD_PICTURE_COUNT, i * WEALD_PICTURE_COUNT, error);
    }
    if (!loaded) {
        studio_model_free(subject);
        return NULL;
    }
    return subject;
}

void studio_model_free(studio_model *subject) {
    if (!subject) {
        return;
    }
    for (int i = 0; i < STUDIO_MATERIAL_COUNT; i++) {
        weald_material_set_free(&subject->material_sets[i]);
        weald_tree_materials_free(&subject->materials[i]);
    }
    weald_model_free(subject->model);
    free(subject);
}

/* ---- One tree -------------------------------------------------------------------------------- */

vec3s studio_place(const studio_tree *tree, vec3s point) {
    vec3s foot = weald_vec3((float)tree->instance.options.x, 0, 0);
    return weald_along(foot, weald_vec3(point.x, -point.z, point.y), tree->instance.stance.scale);
}

/* The rough model's square leaves reach past the tips. */
static void add_overshoot(const weald_look *look, vec3s bounds[2]) {
    float overshoot = 1.5F * look->length;
    bounds[0] = glms_vec3_sub(bounds[0], weald_vec3(overshoot, 0, overshoot));
    bounds[1] = glms_vec3_adds(bounds[1], overshoot);
}

/* Stands the tree east of those before it, and widens the row's bounds to hold it. */
static bool stand_in_row(studio_row *row, const studio_model *subject, int index,
                         weald_error *error) {
    const float gap = 0.04F; /* As a share of the tree's size. */
    weald_grown_tree grown;
    if (!studio_grow(subject->model, &row->request, index, &grown, error)) {
        weald_grown_tree_free(&grown);
        return false;
    }
    weald_lit_instance_options options = weald_lit_instance_defaults();
    options.to_sun = row->daylight.to_sun;
    vec3s bounds[2] = {grown.bounds[0], grown.bounds[1]};
    int material = STUDIO_OWN_MATERIAL;
    if (row->request.stage == STUDIO_ROUGH) {
        material = STUDIO_ROUGH_MATERIAL;
        options.tree_light.sun = options.tree_light.sky = ROUGH_TREE_LIGHT;
        grown.look.upper_bark_tint = grown.look.twig_tint = weald_rgb(0xFFFFFF);
        grown.look.flutter = 0;
        add_overshoot(&grown.look, bounds);
    }
    if (index > 0) {
        float west_side = gap * glms_vec3_distance(bounds[0], bounds[1]) - bounds[0].x;
        options.x = row->bounds[1].x + grown.scale * west_side;
    }
    studio_tree *tree = &row->trees[index];
    bool made =
        weald_lit_instance_create(&tree->instance, &grown, &subject->material_sets[material],
                                  subject->materials[material].leaf_cover, &options, error);
    for (int corner = 0; corner < 2; corner++) {
        row->bounds[0] = glms_vec3_minv(row->bounds[0], studio_place(tree, bounds[corner]));
        row->bounds[1] = glms_vec3_maxv(row->bounds[1], studio_place(tree, bounds[corner]));
    }
    return made;
}

static bool add_parts(studio_tree *tree, const studio_request *request, int index,
                      weald_error *error) {
    const weald_lit_instance *instance = &tree->instance;
    weald_tree_mesh mesh = {0};
    weald_level level = {0};
    bool made =
        studio_mesh(&instance->tree, request, index, &mesh, error) &&
        weald_tree_level_wrap(&level, &mesh, error) &&
        weald_lit_mesh_build(&tree->bark, instance, &level.pieces.items[WEALD_BARK_PIECE], error) &&
        weald_lit_mesh_build(&tree->leaves, instance, &level.pieces.items[WEALD_LEAVES_PIECE],
                             error);
    weald_level_free(&level);
    weald_tree_mesh_free(&mesh);
    return made;
}

static bool find_removed(studio_tree *tree, const weald_model *model, weald_grow_options options,
                         weald_error *error) {
    weald_skeleton skeleton;
    if (!weald_grow_skeleton(model, &options, &skeleton, error)) {
        return false;
    }
    size_t count = skeleton.segments.count;
    bool *is_removed = weald_allocate(count, sizeof *is_removed, error);
    bool found = is_removed && weald_list_reserve(&tree->removed, count, error);
    for (size_t i = 0; found && i < count; i++) {
        tree->removed.items[i] = skeleton.segments.items[i].p1;
    }
    found = found &&
            weald_skeleton_simplify(&skeleton, weald_simplify_threshold(model), is_removed, error);
    for (size_t i = 0; found && i < count; i++) {
        if (is_removed[i]) {
            tree->removed.items[tree->removed.count++] = tree->removed.items[i];
        }
    }
    free(is_removed);
    weald_skeleton_free(&skeleton);
    return found;
}

static bool build_stage(studio_tree *tree, const weald_model *model, const studio_request *request,
                        int index, weald_error *error) {
    weald_lit_instance *instance = &tree->instance;
    weald_sway_advance(instance->sway, &request->wind, request->time);
    if (studio_bends_first(request->stage)) {
        weald_pose_skeleton(weald_sway_poses(instance->sway), &instance->tree.rig,
                            &instance->tree.skeleton);
    }
    switch (request->stage) {
    case STUDIO_SIMPLIFIED:
        return request->wind.speed > 0 || !weald_tree_life_is_timeless(&request->grow.life) ||
               find_removed(tree, model, studio_individual(request, index), error);
    case STUDIO_FRAMES: return studio_sections(&instance->tree.skeleton, &tree->sections, error);
    case STUDIO_ROUGH:
    case STUDIO_MESH: return add_parts(tree, request, index, error);
    default: return true;
    }
}

/* ---- The row --------------------------------------------------------------------------------- */

bool studio_row_create(studio_row *row, const studio_model *subject, const studio_request *request,
                       weald_error *error) {
    *row = (studio_row){.request = *request,
                        .daylight = weald_daylight_at(SUN_AZIMUTH, SUN_ELEVATION),
                        .trees = weald_allocate(request->count, sizeof *row->trees, error)};
    bool made = row->trees != NULL;
    for (int i = 0; made && i < request->count; i++) {
        made = stand_in_row(row, subject, i, error) &&
               build_stage(&row->trees[i], subject->model, request, i, error);
    }
    return made;
}

void studio_row_free(studio_row *row) {
    for (int i = 0; row->trees && i < row->request.count; i++) {
        studio_tree *tree = &row->trees[i];
        weald_lit_mesh_free(&tree->bark);
        weald_lit_mesh_free(&tree->leaves);
        free(tree->sections.items);
        free(tree->removed.items);
        weald_lit_instance_free(&tree->instance);
    }
    free(row->trees);
    *row = (studio_row){0};
}

void studio_row_advance(studio_row *row, double time) {
    row->request.time = time;
    for (int i = 0; i < row->request.count; i++) {
        weald_sway_advance(row->trees[i].instance.sway, &row->request.wind, time);
    }
}

studio_counts studio_row_count(const studio_row *row) {
    studio_counts counts = {0};
    for (const studio_tree *tree = row->trees; tree < row->trees + row->request.count; tree++) {
        counts.segments += tree->instance.tree.skeleton.segments.count;
        counts.removed += tree->removed.count;
        counts.leaves += tree->instance.tree.skeleton.leaves.count;
        counts.bones += tree->instance.tree.rig.bones.count - 1;
        counts.triangles += (tree->bark.indices.count + tree->leaves.indices.count) / 3;
    }
    return counts;
}
