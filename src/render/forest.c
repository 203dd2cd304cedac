#include "render/forest.h"

#include "lod/landscape_graph.h"
#include "lod/tree_instances.h"
#include "platform/heap.h"
#include "render/ground_cover.h"
#include "render/gusts.h"
#include "render/impostors.h"
#include "render/shadow.h"
#include "render/sky.h"
#include "render/temporal.h"
#include "render/tiles.h"
#include "render/trees.h"

static const float SHADOW_RADIUS = 26; /* Metres within which shadows move. */
static const size_t MEMORY_BUDGET = (size_t)300 << 20;
static const size_t GROWING_BUDGET = (size_t)220 << 20; /* Its examples take the difference. */

enum { WARM_UP_FRAME = 2, FRAMES_PER_TRIM = 64 };

struct forest_renderer {
    weald_landscape *landscape;
    weald_graph *graph;
    weald_draw_list draw_list;
    frame_uniforms uniforms;
    gust_map gusts;
    framebuffer shadow_map;
    tree_pass *trees;
    impostor_pass impostors;
    ground_cover_pass tufts;
    tile_pass tiles;
    sky_pass sky;
    temporal_pass temporal;
    int edition;       /* The landscape's edition when its textures were last uploaded. */
    framebuffer frame; /* Before it is averaged with the last ones. */
    uint64_t sequence_frames;
};

forest_renderer *forest_renderer_create(weald_landscape *landscape, int workers,
                                        weald_error *error) {
    forest_renderer *renderer = weald_allocate(1, sizeof *renderer, error);
    if (!renderer) {
        return NULL;
    }
    weald_graph_options options = weald_graph_defaults();
    options.workers = workers;
    options.memory_budget = landscape->limits.has_growth ? GROWING_BUDGET : MEMORY_BUDGET;
    renderer->landscape = landscape;
    renderer->graph = weald_landscape_graph(landscape, &options, error);
    renderer->trees = renderer->graph ? trees_create(error) : NULL;
    if (!renderer->trees || !impostors_create(&renderer->impostors, error) ||
        !ground_cover_create(&renderer->tufts, error) ||
        !tiles_create(&renderer->tiles, landscape, error) || !sky_create(&renderer->sky, error) ||
        !temporal_create(&renderer->temporal, error)) {
        forest_renderer_free(renderer);
        return NULL;
    }
    return renderer;
}

static bool sync_with_landscape(forest_renderer *renderer, bool wait, weald_error *error) {
    weald_landscape *landscape = renderer->landscape;
    const weald_prototype_cache *prototypes = &landscape->prototypes;
    if (!weald_landscape_finish_bake(landscape, renderer->graph, wait, error)) {
        return false;
    }
    if (renderer->edition == landscape->edition) {
        return true;
    }
    renderer->edition = landscape->edition;
    if (landscape->clouds.pixels) {
        sky_set_clouds(&renderer->sky, &landscape->clouds);
    }
    return trees_use_materials(renderer->trees, prototypes->material_sets,
                               prototypes->library.count, error) &&
           impostors_upload_views(&renderer->impostors, prototypes, error);
}

void forest_renderer_free(forest_renderer *renderer) {
    if (!renderer) {
        return;
    }
    weald_graph_free(renderer->graph); /* First, since its nodes hold what the passes made. */
    weald_draw_list_free(&renderer->draw_list);
    trees_free(renderer->trees);
    impostors_free(&renderer->impostors);
    ground_cover_free(&renderer->tufts);
    tiles_free(&renderer->tiles);
    sky_free(&renderer->sky);
    temporal_free(&renderer->temporal);
    framebuffer_free(&renderer->frame);
    framebuffer_free(&renderer->shadow_map);
    gusts_free(&renderer->gusts);
    frame_uniforms_free(&renderer->uniforms);
    free(renderer);
}

forest_request forest_request_of(const weald_view *view, quality_level quality) {
    return (forest_request){
        .frame = {.view = *view, .tolerance = quality.tolerance, .occlusion = true},
        .resolution = quality.resolution,
        .wind = weald_wind_defaults(),
    };
}

static double height_over_trees(const weald_landscape *landscape, const weald_view *view) {
    return view->eye[2] - weald_ground_level(&landscape->ground, view->eye[0], view->eye[1]) -
           landscape->prototypes.tallest;
}

/* From 0 well above the crowns to 1 on the ground. */
static float canopy_depth(const weald_landscape *landscape, const weald_view *view) {
    return glm_smoothstep(
        0.4F, -0.9F, (float)height_over_trees(landscape, view) / landscape->prototypes.tallest);
}

/* From 0 to 1 for an eye that a growing forest encloses. */
static float enclosure(const weald_landscape *landscape, const weald_view *view) {
    return canopy_depth(landscape, view) *
           weald_landscape_closure(landscape, view->eye[0], view->eye[1]);
}

/* The eye adapts to the shade. Under a closed canopy the light has come through leaves, and the
 * sky that shows between them is dazzling. */
static weald_daylight daylight_seen(const weald_landscape *landscape, const weald_view *view) {
    const vec3s through_leaves = {{3.1F, 2.4F, 1.4F}}, glare = {{2, 2.3F, 2.1F}};
    const float enclosed_visibility = 2500; /* Metres. */
    weald_daylight light = landscape->options.daylight;
    float enclosed = enclosure(landscape, view);
    light.sky = glms_vec3_scale(light.sky, 1 + 0.7F * canopy_depth(landscape, view));
    if (enclosed > 0) {
        light.sky =
            glms_vec3_mul(light.sky, glms_vec3_lerp(glms_vec3_one(), through_leaves, enclosed));
        light.sun = glms_vec3_scale(light.sun, 1 + 0.25F * enclosed);
        light.horizon =
            glms_vec3_lerp(light.horizon, glms_vec3_scale(glare, light.horizon.y), enclosed);
        light.zenith = glms_vec3_lerp(light.zenith, light.horizon, 0.45F * enclosed);
        light.visibility = 1 / weald_mix(1 / light.visibility, 1 / enclosed_visibility, enclosed);
    }
    return light;
}

static frame_settings settings_of(const weald_landscape *landscape, const forest_request *request) {
    const weald_view *view = &request->frame.view;
    const weald_ground *ground = &landscape->ground;
    weald_box land = weald_wooded_box(landscape, ground->region, ground->base, ground->highest);
    double x = view->eye[0] + 0.7 * SHADOW_RADIUS * sin(view->yaw) * cos(view->pitch);
    double y = view->eye[1] + 0.7 * SHADOW_RADIUS * cos(view->yaw) * cos(view->pitch);
    double level = weald_ground_level(ground, x, y);
    double over_trees = height_over_trees(landscape, view);
    return (frame_settings){
        .view = *view,
        .near = (float)fmax(fmax(0.1, over_trees / 50), weald_box_distance(&land, view->eye) / 2),
        .daylight = daylight_seen(landscape, view),
        .wind = request->wind,
        .time = request->time,
        .shadow_centre = {x, y, level},
        .shadow_radius = SHADOW_RADIUS,
        .altitude = fabs(view->eye[2] - level),
    };
}

/* Where the trees stand whose shadows move; nowhere, if the eye is too high to see them. */
static weald_box shading_box(const weald_landscape *landscape, const frame_settings *settings) {
    const double *centre = settings->shadow_centre;
    if (settings->altitude > 2 * SHADOW_RADIUS) {
        return (weald_box){0};
    }
    weald_region lit = weald_region_widened(
        (weald_region){centre[0], centre[1], centre[0], centre[1]}, SHADOW_RADIUS);
    weald_region casters = weald_shading_region(landscape, lit);
    return (weald_box){{casters.x0, casters.y0, landscape->ground.base},
                       {casters.x1, casters.y1, landscape->ground.highest}};
}

static weald_frame begin_frame(forest_renderer *renderer, const forest_request *request,
                               const frame_settings *settings) {
    weald_draw_list *draw_list = &renderer->draw_list;
    weald_frame frame = request->frame;
    frame.tolerance = weald_landscape_tolerance(renderer->landscape, &frame.view, frame.tolerance);
    /* From among trees, what is far away is only glimpsed between them. */
    float enclosed = enclosure(renderer->landscape, &frame.view);
    frame.far = (20 - 11 * enclosed) * renderer->landscape->prototypes.tallest;
    frame.laxity = 0.6 * canopy_depth(renderer->landscape, &frame.view) + 2.4 * enclosed;
    weald_draw_list_begin(draw_list, &frame, renderer->landscape);
    draw_list->wind = request->wind;
    draw_list->time = request->time;

    draw_list->shading = shading_box(renderer->landscape, settings);
    frame.user = draw_list;
    frame.keep = draw_list->shading.max[0] > draw_list->shading.min[0] ? &draw_list->shading : NULL;
    return frame;
}

weald_frame forest_frame_of(forest_renderer *renderer, const forest_request *request) {
    frame_settings settings = settings_of(renderer->landscape, request);
    return begin_frame(renderer, request, &settings);
}

bool forest_settle(forest_renderer *renderer, const forest_request *request, weald_error *error) {
    weald_frame frame = forest_frame_of(renderer, request);
    return sync_with_landscape(renderer, true, error) &&
           weald_graph_settle(renderer->graph, &frame, error);
}

static bool draw_shadows(forest_renderer *renderer, const weald_draw_list *draw_list,
                         weald_error *error) {
    bool drawn = shadow_begin(&renderer->shadow_map, error) &&
                 impostors_cast_shadows(&renderer->impostors, draw_list, error);
    shadow_end();
    return drawn;
}

/* Roughly from near to far, so that the depth test spares the work on what is hidden. */
static bool draw_passes(forest_renderer *renderer, const frame_settings *settings,
                        weald_error *error) {
    const weald_draw_list *draw_list = &renderer->draw_list;
    GLuint shadow_map = renderer->shadow_map.color;
    bool has_plants = !renderer->tiles.overlay;
    glEnable(GL_DEPTH_TEST);
    glClear(GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    if (has_plants) {
        if (!ground_cover_draw(&renderer->tufts, draw_list, shadow_map, renderer->tiles.grain,
                               error) ||
            !trees_gather(renderer->trees, draw_list->parts.items, draw_list->parts.count,
                          &draw_list->view, error)) {
            return false;
        }
        trees_draw(renderer->trees);
        glFlush(); /* Software OpenGL fills these pixels while it places the next vertices. */
        if (!impostors_draw(&renderer->impostors, draw_list, error)) {
            return false;
        }
        glFlush();
    }
    if (!tiles_draw(&renderer->tiles, draw_list, settings, shadow_map, error)) {
        return false;
    }
    sky_draw(&renderer->sky);
    return gl_check(error);
}

/* A driver compiles a shader when it first draws with it, which on software takes several frames'
 * time. So each draws something early on, to be painted over, and none stalls a dive. */
static bool warm_up(forest_renderer *renderer, const frame_settings *settings, int width,
                    int height, weald_error *error) {
    weald_impostor impostor = {0};
    weald_tuft tuft = {0};
    weald_draw_list dummies = {
        .impostors = {&impostor, 1, 1}, .casters = {&impostor, 1, 1}, .tufts = {&tuft, 1, 1}};
    const weald_draw_list *draw_list = &renderer->draw_list;
    if (!draw_shadows(renderer, &dummies, error) ||
        !framebuffer_bind(&renderer->frame, width, height, error)) {
        return false;
    }
    GLuint shadow_map = renderer->shadow_map.color;
    if (!ground_cover_draw(&renderer->tufts, &dummies, shadow_map, renderer->tiles.grain, error) ||
        !impostors_draw(&renderer->impostors, &dummies, error) ||
        !trees_warm_up(renderer->trees, error) ||
        !tiles_draw(&renderer->tiles, draw_list, settings, shadow_map, error)) {
        return false;
    }
    if (draw_list->tiles.count > 0) {
        tiles_warm_up(&renderer->tiles, draw_list->tiles.items, &settings->view);
    }
    return true;
}

bool forest_draw(forest_renderer *renderer, const forest_request *request, framebuffer *target,
                 weald_error *error) {
    frame_settings settings = settings_of(renderer->landscape, request);
    weald_frame frame = begin_frame(renderer, request, &settings);
    if (!sync_with_landscape(renderer, false, error) ||
        !weald_graph_evaluate(renderer->graph, &frame, error)) {
        return false;
    }
    weald_draw_list_sort(&renderer->draw_list);
    if (renderer->draw_list.error.kind != WEALD_ERROR_NONE) {
        *error = renderer->draw_list.error;
        return false;
    }
    int width = weald_max(1, (int)(frame.view.width * request->resolution));
    int height = weald_max(1, (int)(frame.view.height * request->resolution));
    if (request->is_in_sequence) {
        settings.jitter = glms_vec2_mul(temporal_jitter(&renderer->temporal),
                                        (vec2s){{2 / (float)width, 2 / (float)height}});
    }
    frame_uniforms_set(&renderer->uniforms, &settings);
    gusts_update(&renderer->gusts, &settings);
    uint64_t count = renderer->sequence_frames += request->is_in_sequence;
    if (request->is_in_sequence && count % FRAMES_PER_TRIM == 0) {
        weald_heap_trim(); /* Freed nodes would fragment the heap over a long flight. */
    }
    return (!request->is_in_sequence || count != WARM_UP_FRAME ||
            warm_up(renderer, &settings, width, height, error)) &&
           (!frame.keep || draw_shadows(renderer, &renderer->draw_list, error)) &&
           framebuffer_bind(request->is_in_sequence ? &renderer->frame : target, width, height,
                            error) &&
           draw_passes(renderer, &settings, error) &&
           (!request->is_in_sequence ||
            temporal_resolve(&renderer->temporal, &renderer->frame, &settings, target, error));
}

void forest_overlay(forest_renderer *renderer, const weald_image *picture) {
    forest_overlay_region(renderer, picture, renderer->landscape->ground.region);
}

void forest_overlay_region(forest_renderer *renderer, const weald_image *picture,
                           weald_region region) {
    tiles_overlay(&renderer->tiles, picture, region);
}

weald_graph *forest_graph(const forest_renderer *renderer) {
    return renderer->graph;
}

const weald_draw_list *forest_draw_list(const forest_renderer *renderer) {
    return &renderer->draw_list;
}
