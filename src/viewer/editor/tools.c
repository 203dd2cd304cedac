#include "viewer/editor/tools.h"

#include "core/random.h"
#include "forest/growth/life.h"
#include "terrain/water.h"
#include "viewer/editor/changes.h"

toolbox tools_defaults(void) {
    return (toolbox){.radius = 15, .strength = 1, .share = 0.3, .spacing = 2.5};
}

void tools_free(toolbox *tools) {
    free(tools->stroke.items);
}

/* ---- Picking ---- */

/* Where the ray enters the ellipsoid that stands for a crown; INFINITY if it does not. */
static double distance_to_crown(const weald_plant *plant, const pointer_ray *at) {
    const float middle = 0.58F; /* Of the height. */
    vec3s size =
        weald_vec3(crown_radius_of(plant), crown_radius_of(plant), (1 - middle) * plant->height);
    vec3s centre =
        glms_vec3_div(weald_vec3((float)(plant->x - at->eye[0]), (float)(plant->y - at->eye[1]),
                                 (float)(plant->z + middle * plant->height - at->eye[2])),
                      size);
    vec3s ray = glms_vec3_div(at->ray, size);
    float nearest = glms_vec3_dot(centre, ray) / glms_vec3_norm2(ray);
    float inside = 1 - glms_vec3_norm2(weald_along(centre, ray, -nearest));
    float entry = nearest - sqrtf(fmaxf(inside, 0) / glms_vec3_norm2(ray));
    return inside >= 0 && entry > 0 ? entry : INFINITY;
}

/* Past the ground, so that any crown comes first; the nearer its trunk, the less far past. */
static double distance_to_foot(const weald_plant *plant, const pointer_ray *at) {
    weald_point ground = pointer_ray_at(at, at->reach);
    double gap = hypot(plant->x - ground.x, plant->y - ground.y);
    return gap <= crown_radius_of(plant) ? at->reach + gap : INFINITY;
}

bool tools_pick(const weald_forest *forest, const pointer_ray *at, weald_plant *picked) {
    const double searched = 200; /* Metres of the ray's end. */
    const weald_table *table = weald_forest_table(forest);
    double end = isfinite(at->reach) ? at->reach : searched;
    weald_point from = pointer_ray_at(at, at->sees_trees ? fmax(end - searched, 0) : end);
    weald_point to = pointer_ray_at(at, end);
    double margin = 0;
    for (int i = 0; i < table->count; i++) {
        const weald_species *row = &table->species[i];
        margin = fmax(margin, row->growth ? weald_widest_crown(&row->profile, row->site_index)
                                          : row->radius);
    }
    weald_region region = {fmin(from.x, to.x) - margin, fmin(from.y, to.y) - margin,
                           fmax(from.x, to.x) + margin, fmax(from.y, to.y) + margin};
    weald_plant_list plants = {0};
    weald_error ignored; /* Whatever was gathered can be picked. */
    weald_forest_gather_some(forest, region, (weald_plant_filter){.with_dead = false}, &plants,
                             &ignored);
    double least = INFINITY;
    for (size_t i = 0; i < plants.count; i++) {
        double crown = at->sees_trees ? distance_to_crown(&plants.items[i], at) : INFINITY;
        double distance = crown < at->reach ? crown : distance_to_foot(&plants.items[i], at);
        if (distance < least) {
            least = distance;
            *picked = plants.items[i];
        }
    }
    free(plants.items);
    return isfinite(least);
}

/* ---- Clicks ---- */

static weald_edit edit_of_species(const editor *work, weald_edit_kind kind) {
    weald_edit edit = {.kind = kind};
    snprintf(edit.species, sizeof edit.species, "%s", editor_species(work)->name);
    return edit;
}

static void warn_if_hidden(editor *work) {
    const char *name = editor_species(work)->name;
    if (weald_scene_hides(&editor_draft(work)->scene, name)) {
        editor_notify(work, "%s is hidden; tick it to see what you did", name);
    }
}

static void plant(editor *work, weald_point place) {
    if (weald_is_barren(work->shown->maps, place.x, place.y)) {
        editor_notify(work, "Nothing grows in water, or where the terrain is missing");
        return;
    }
    const weald_scene *scene = &editor_draft(work)->scene;
    weald_edit edit = edit_of_species(work, WEALD_EDIT_PLANT);
    edit.x = place.x;
    edit.y = place.y;
    edit.seed = (uint32_t)weald_hash_cell(weald_hash(scene->seed, scene->edits.count),
                                          (int32_t)(100 * place.x), (int32_t)(100 * place.y));
    if (change_by_hand(work, &edit, 1)) {
        warn_if_hidden(work);
    }
}

void tools_click(const toolbox *tools, editor *work, const pointer_ray *at) {
    weald_plant picked;
    if (tools->kind == TOOL_PLANT && isfinite(at->reach)) {
        plant(work, aim_ground(at));
    } else if (tools->kind == TOOL_REMOVE && tools_pick(work->shown->forest, at, &picked)) {
        weald_edit edit = {.kind = WEALD_EDIT_REMOVE, .x = picked.x, .y = picked.y};
        change_by_hand(work, &edit, 1);
    }
}

/* ---- Strokes ---- */

/* The stroke's last point follows the pointer, and is left behind once it is far enough on. */
void tools_paint(toolbox *tools, const pointer_ray *at) {
    tools->is_painting = true;
    if (!isfinite(at->reach)) {
        return;
    }
    size_t count = tools->stroke.count;
    const weald_point *points = tools->stroke.items;
    if (count >= 2 && gap_between(points[count - 2], points[count - 1]) < tools->radius / 2) {
        tools->stroke.count--;
    }
    weald_error ignored; /* The stroke is then a point short. */
    (void)weald_list_push(&tools->stroke, aim_ground(at), &ignored);
}

void tools_drop_stroke(toolbox *tools) {
    tools->stroke.count = 0;
    tools->is_painting = false;
}

static weald_edit brush_of(const toolbox *tools, const editor *work) {
    weald_edit brush = {.kind = WEALD_EDIT_CLEAR};
    if (tools->kind != TOOL_CLEAR) {
        brush = edit_of_species(work, tools->kind == TOOL_SOW ? WEALD_EDIT_SOW : WEALD_EDIT_THIN);
        brush.strength = (float)to_hundredths(tools->strength);
    }
    brush.radius = (float)to_hundredths(tools->radius);
    return brush;
}

void tools_end_stroke(toolbox *tools, editor *work) {
    const weald_point *points = tools->stroke.items;
    weald_edit_list edits = {0};
    weald_edit edit = brush_of(tools, work);
    weald_error error;
    bool listed = true;
    for (size_t i = tools->stroke.count > 1; listed && i < tools->stroke.count; i++) {
        weald_point from = points[i - (i > 0)];
        edit.x = from.x;
        edit.y = from.y;
        edit.to_x = points[i].x;
        edit.to_y = points[i].y;
        listed = (edits.count > 0 && gap_between(from, points[i]) == 0) ||
                 weald_list_push(&edits, edit, &error);
    }
    if (!listed) {
        editor_refuse(work, &error);
    } else if (change_by_hand(work, edits.items, edits.count) && tools->kind != TOOL_CLEAR) {
        warn_if_hidden(work);
    }
    free(edits.items);
    tools_drop_stroke(tools);
}
