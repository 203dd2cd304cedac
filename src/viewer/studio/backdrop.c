/* The passes of one picture, in their order. */
#include "viewer/studio/backdrop.h"

#include "render/ground_plane.h"
#include "render/shadow.h"
#include "render/sky.h"
#include "render/trees.h"
#include "viewer/studio/diagram.h"

struct studio_backdrop {
    frame_uniforms uniforms;
    tree_pass *trees;
    sky_pass sky;
    ground_plane_pass plane;
    stroke_pass diagram_pen;
    framebuffer shadow_map;
    stroke_list strokes;
};

studio_backdrop *studio_backdrop_create(weald_error *error) {
    studio_backdrop *backdrop = weald_allocate(1, sizeof *backdrop, error);
    if (!backdrop) {
        return NULL;
    }
    backdrop->trees = trees_create(error);
    if (!backdrop->trees || !sky_create(&backdrop->sky, error) ||
        !ground_plane_create(&backdrop->plane, error) ||
        !strokes_create(&backdrop->diagram_pen, error)) {
        studio_backdrop_free(backdrop);
        return NULL;
    }
    return backdrop;
}

void studio_backdrop_free(studio_backdrop *backdrop) {
    if (!backdrop) {
        return;
    }
    trees_free(backdrop->trees);
    sky_free(&backdrop->sky);
    ground_plane_free(&backdrop->plane);
    strokes_free(&backdrop->diagram_pen);
    framebuffer_free(&backdrop->shadow_map);
    frame_uniforms_free(&backdrop->uniforms);
    free(backdrop->strokes.items);
    free(backdrop);
}

bool studio_backdrop_use_materials(studio_backdrop *backdrop, const studio_model *subject,
                                   weald_error *error) {
    return trees_use_materials(backdrop->trees, subject->material_sets, STUDIO_MATERIAL_COUNT,
                               error);
}

static void set_uniforms(studio_backdrop *backdrop, const studio_row *row, const weald_view *view) {
    const float room_to_sway = 1.3F;
    vec3s middle = glms_vec3_center(row->bounds[0], row->bounds[1]);
    float radius = glms_vec3_distance(middle, row->bounds[1]);
    float away = glms_vec3_norm(frame_from_eye(view, middle.x, middle.y, middle.z));
    frame_uniforms_set(&backdrop->uniforms, &(frame_settings){
                                                .view = *view,
                                                .near = fmaxf(away / 500, 0.005F),
                                                .daylight = row->daylight,
                                                .wind = row->request.wind,
                                                .time = row->request.time,
                                                .shadow_centre = {middle.x, middle.y, middle.z},
                                                .shadow_radius = room_to_sway * radius,
                                            });
}

static bool gather_parts(studio_backdrop *backdrop, studio_row *row, const weald_view *view,
                         weald_error *error) {
    weald_mesh_draw shown[2 * STUDIO_MOST_TREES];
    size_t count = 0;
    for (studio_tree *tree = row->trees; tree < row->trees + row->request.count; tree++) {
        weald_lit_mesh *parts[] = {&tree->bark, &tree->leaves};
        for (int i = 0; i < WEALD_COUNT(parts); i++) {
            if (parts[i]->indices.count > 0) {
                shown[count++] = (weald_mesh_draw){
                    .instance = &tree->instance, .part = parts[i], .from = 0, .to = 1};
            }
        }
    }
    return trees_gather(backdrop->trees, shown, count, view, error);
}

bool studio_backdrop_draw(studio_backdrop *backdrop, studio_row *row, const weald_view *view,
                          int samples, framebuffer *target, weald_error *error) {
    set_uniforms(backdrop, row, view);
    if (!gather_parts(backdrop, row, view, error) ||
        !studio_diagram(row, view, &backdrop->strokes, error) ||
        !shadow_begin(&backdrop->shadow_map, error)) {
        return false;
    }
    trees_cast_shadows(backdrop->trees);
    shadow_end();
    if (!framebuffer_bind(target, view->width * samples, view->height * samples, error)) {
        return false;
    }
    glClear(GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    trees_draw(backdrop->trees);
    sky_draw(&backdrop->sky);
    ground_plane_draw(&backdrop->plane, &backdrop->shadow_map);
    strokes_draw(&backdrop->diagram_pen, &backdrop->strokes);
    return gl_check(error);
}
