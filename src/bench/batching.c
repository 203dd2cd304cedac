/* The baselines draw bare trees on a cleared screen, and repeat two individuals. The full path is
 * the forest at medium quality: levels of detail, wind, ground and sky. */
#include "bench/batching.h"

#include "core/shipped.h"
#include "terrain/grid.h"
#include "tree/grow.h"
#include "viewer/cameras/orbit.h"

/* What the study reports of its trees. */
enum { LEAST_PIECES = 10000, MOST_PIECES = 15000, UNMERGED_TREES = 2 };

static const double FRAME_TIME = 1.0 / 30; /* Seconds of wind between frames: the study's rate. */

/* The cell sampler puts one tree in each square of three radii, so the plot fixes the count. */
static bool make_plot(study_scene *scene, int rows, weald_error *error) {
    double radius = scene->table->species[0].radius;
    weald_grid level;
    if (!weald_grid_create(&level,
                           &(weald_grid){3 * STUDY_TREES_PER_ROW, 3 * rows, radius, radius, NULL},
                           error)) {
        return false;
    }
    scene->terrain = weald_terrain_from_grid(&level, error);
    weald_grid_free(&level);
    return scene->terrain != NULL;
}

static bool plant_plot(study_scene *scene, int rows, const weald_context *context,
                       weald_error *error) {
    weald_path path = weald_shipped_path("species", "examples/unity_study.csv");
    scene->table = weald_table_load(path.text, context, error);
    if (!scene->table || !make_plot(scene, rows, error)) {
        return false;
    }
    weald_maps_options dry = weald_maps_defaults();
    dry.river_area = dry.lake_depth = INFINITY;
    weald_forest_options options = weald_forest_defaults();
    options.sampler = WEALD_SAMPLER_CELL;
    scene->maps = weald_maps_compute(scene->terrain, &dry, context, error);
    scene->forest = scene->maps
                        ? weald_forest_create(scene->maps, scene->table, &options, context, error)
                        : NULL;
    weald_region plot = weald_grid_region(weald_terrain_heights(scene->terrain));
    return scene->forest && weald_forest_gather(scene->forest, plot, &scene->plants, error);
}

/* From the south, as near as holds the first row, and high enough to see over it. */
static weald_view view_of_plot(const study_scene *scene, const int size[2]) {
    double width = weald_grid_region(weald_terrain_heights(scene->terrain)).x1;
    orbit_camera orbit = {{width / 2, 0.4 * width, 0}, 1.08 * width, 0, glm_rad(-18)};
    return orbit_view(&orbit, size[0], size[1]);
}

/* Grows the seeds after `*seed` until one has as many pieces as the study's trees had. */
static bool grow_individual(const weald_model *model, uint32_t *seed, study_individual *individual,
                            weald_error *error) {
    const uint32_t last_seed = 100;
    weald_grow_options options = weald_grow_defaults();
    while ((options.seed = ++*seed) <= last_seed) {
        weald_skeleton skeleton;
        if (!weald_grow_skeleton(model, &options, &skeleton, error)) {
            return false;
        }
        size_t count = skeleton.segments.count + skeleton.leaves.count;
        bool fits = count >= LEAST_PIECES && count <= MOST_PIECES;
        if (fits) {
            vec3s bounds[2];
            weald_skeleton_bounds(&skeleton, bounds);
            *individual =
                (study_individual){baseline_tree_create(&skeleton, error), count, bounds[1].y};
        }
        weald_skeleton_free(&skeleton);
        if (fits) {
            return individual->pieces != NULL;
        }
    }
    return weald_fail(error, WEALD_ERROR_INPUT,
                      "unity_stochastic.lsys grows no tree of %d to %d pieces; restore the file",
                      LEAST_PIECES, MOST_PIECES);
}

static bool grow_individuals(study_scene *scene, const weald_context *context, weald_error *error) {
    weald_path path;
    if (!weald_model_find(scene->table->species[0].model, scene->table->path.text, &path, error)) {
        return false;
    }
    weald_model *model = weald_model_load(path.text, context, error);
    bool grown = model != NULL;
    uint32_t seed = 0;
    for (int i = 0; grown && i < STUDY_INDIVIDUALS; i++) {
        grown = grow_individual(model, &seed, &scene->individuals[i], error);
    }
    weald_model_free(model);
    return grown;
}

static forest_request shot_of(const study_scene *scene, int frame) {
    forest_request shot = forest_request_of(&scene->view, quality_of(QUALITY_MEDIUM));
    shot.time = frame * FRAME_TIME;
    shot.frame.elapsed = FRAME_TIME;
    return shot;
}

static bool grow_forest(study_scene *scene, const weald_context *context, weald_error *error) {
    render_options options = render_defaults(QUALITY_MEDIUM);
    forest_request shot = shot_of(scene, 0);
    return render_session_open(&scene->session, scene->forest, &options, context, error) &&
           forest_settle(scene->session.renderer, &shot, error);
}

bool study_open(study_scene *scene, int rows, const int size[2], const weald_context *context,
                weald_error *error) {
    *scene = (study_scene){0};
    if (!plant_plot(scene, rows, context, error) ||
        !display_open_offscreen(&scene->screen, error)) {
        return false;
    }
    scene->view = view_of_plot(scene, size);
    return grow_individuals(scene, context, error) && grow_forest(scene, context, error);
}

void study_close(study_scene *scene) {
    render_session_close(&scene->session);
    for (int i = 0; i < STUDY_INDIVIDUALS; i++) {
        baseline_tree_free(scene->individuals[i].pieces);
    }
    frame_uniforms_free(&scene->shared);
    display_close(&scene->screen);
    free(scene->plants.items);
    weald_forest_free(scene->forest);
    weald_maps_free(scene->maps);
    weald_terrain_free(scene->terrain);
    weald_table_free(scene->table);
}

size_t study_tree_count(const study_scene *scene, study_method method) {
    return method == STUDY_PER_PIECE ? UNMERGED_TREES : scene->plants.count;
}

size_t study_mesh_count(const study_scene *scene, study_method method) {
    if (method != STUDY_FULL_PATH) {
        return study_tree_count(scene, method);
    }
    const weald_mesh_draws *parts = &forest_draw_list(scene->session.renderer)->parts;
    size_t count = 0;
    for (size_t i = 0; i < parts->count; i++) {
        count += i == 0 || parts->items[i].instance != parts->items[i - 1].instance;
    }
    return count;
}

static mat4s placement_of(const weald_plant *plant, float own_height, const weald_view *view) {
    mat4s placement = glms_translate_make(frame_from_eye(view, plant->x, plant->y, plant->z));
    placement = glms_rotate_x(glms_rotate_z(placement, glm_rad(plant->rotation)), GLM_PI_2f);
    return glms_scale_uni(placement, plant->height / own_height);
}

static bool draw_baseline(study_scene *scene, study_method method, weald_error *error) {
    if (!framebuffer_bind(&scene->session.target, scene->view.width, scene->view.height, error)) {
        return false;
    }
    frame_uniforms_set(
        &scene->shared,
        &(frame_settings){.view = scene->view, .near = 1, .daylight = weald_daylight_defaults()});
    glClearColor(0.7F, 0.78F, 0.86F, 1);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    for (size_t i = 0; i < study_tree_count(scene, method); i++) {
        const study_individual *tree = &scene->individuals[i % STUDY_INDIVIDUALS];
        mat4s placement = placement_of(&scene->plants.items[i], tree->height, &scene->view);
        if (method == STUDY_PER_PIECE) {
            baseline_tree_draw_each(tree->pieces, placement);
        } else {
            baseline_tree_draw_merged(tree->pieces, placement);
        }
    }
    return true;
}

bool study_draw(study_scene *scene, study_method method, int frame, weald_error *error) {
    forest_request shot = shot_of(scene, frame);
    bool drawn = method == STUDY_FULL_PATH
                     ? forest_draw(scene->session.renderer, &shot, &scene->session.target, error)
                     : draw_baseline(scene, method, error);
    glFinish();
    return drawn && gl_check(error);
}
