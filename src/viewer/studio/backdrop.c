/* The passes of one picture, in their order. */
#include "viewer/studio/backdrop.h"

#include "render/lawn.h"
#include "render/shadow.h"
#include "render/sky.h"
#include "render/trees.h"
#include "viewer/studio/diagram.h"

struct studio_backdrop {
    frame_uniforms shared;
    tree_pass *trees;
    sky_pass sky;
    lawn_pass lawn;
    stroke_pass pen;
    framebuffer shadow_map;
    stroke_list strokes;
};

studio_backdrop *studio_backdrop_create(weald_error *error) {
    studio_backdrop *set = weald_allocate(1, sizeof *set, error);
    if (!set) {
        return NULL;
    }
    set->trees = trees_create(error);
    if (!set->trees || !sky_create(&set->sky, error) || !lawn_create(&set->lawn, error) ||
        !strokes_create(&set->pen, error)) {
        studio_backdrop_free(set);
        return NULL;
    }
    return set;
}

void studio_backdrop_free(studio_backdrop *set) {
    if (!set) {
        return;
    }
    trees_free(set->trees);
    sky_free(&set->sky);
    lawn_free(&set->lawn);
    strokes_free(&set->pen);
    framebuffer_free(&set->shadow_map);
    frame_uniforms_free(&set->shared);
    free(set->strokes.items);
    free(set);
}

bool studio_backdrop_use_materials(studio_backdrop *set, const studio_subject *subject,
                                   weald_error *error) {
    return trees_use_materials(set->trees, subject->materials, STUDIO_MATERIAL_COUNT, error);
}

static void light_stage(studio_backdrop *set, const studio_row *row, const weald_view *view) {
    const float room_to_sway = 1.3F;
    vec3s middle = glms_vec3_center(row->bounds[0], row->bounds[1]);
    float radius = glms_vec3_distance(middle, row->bounds[1]);
    float away = glms_vec3_norm(frame_from_eye(view, middle.x, middle.y, middle.z));
    frame_uniforms_set(&set->shared, &(frame_settings){
                                         .view = *view,
                                         .near = fmaxf(away / 500, 0.005F),
                                         .daylight = row->daylight,
                                         .wind = row->request.wind,
                                         .time = row->request.time,
                                         .shadow_centre = {middle.x, middle.y, middle.z},
                                         .shadow_radius = room_to_sway * radius,
                                     });
}

static bool gather_parts(studio_backdrop *set, studio_row *row, const weald_view *view,
                         weald_error *error) {
    weald_mesh_draw shown[2 * STUDIO_MOST_TREES];
    size_t count = 0;
    for (studio_tree *tree = row->trees; tree < row->trees + row->request.count; tree++) {
        weald_lit_mesh *parts[] = {&tree->bark, &tree->leaves};
        for (int i = 0; i < WEALD_COUNT(parts); i++) {
            if (parts[i]->indices.count > 0) {
                shown[count++] = (weald_mesh_draw){
                    .specimen = &tree->specimen, .part = parts[i], .from = 0, .to = 1};
            }
        }
    }
    return trees_gather(set->trees, shown, count, view, error);
}

bool studio_backdrop_draw(studio_backdrop *set, studio_row *row, const weald_view *view,
                          int samples, framebuffer *target, weald_error *error) {
    light_stage(set, row, view);
    if (!gather_parts(set, row, view, error) || !studio_diagram(row, view, &set->strokes, error) ||
        !shadow_begin(&set->shadow_map, error)) {
        return false;
    }
    trees_cast_shadows(set->trees);
    shadow_end();
    if (!framebuffer_bind(target, view->width * samples, view->height * samples, error)) {
        return false;
    }
    glClear(GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    trees_draw(set->trees);
    sky_draw(&set->sky);
    lawn_draw(&set->lawn, &set->shadow_map);
    strokes_draw(&set->pen, &set->strokes);
    return gl_check(error);
}
