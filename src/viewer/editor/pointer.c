/* What points at the ground: the probe, the tool's marks, and outlines. */
#include "viewer/editor/panels.h"

#include "forest/area.h"
#include "species/order.h"
#include "species/quantity.h"
#include "viewer/editor/dated_tools.h"

/* ---- Marks ---- */

enum { EDGE_PIECES = 32, RING_SIDES = 40 };

static const uint32_t TOOL_COLORS[TOOL_COUNT] = {
    [TOOL_PLANT] = 0xffffff, [TOOL_REMOVE] = 0xff6a4d, [TOOL_SOW] = 0xe9ff8a,
    [TOOL_THIN] = 0xffc14e,  [TOOL_CLEAR] = 0xff6a4d,  [TOOL_FELL] = 0xffd94e,
    [TOOL_BURN] = 0xff7a3d,  [TOOL_SELECT] = 0x7fd4ff, [TOOL_REPLANT] = 0xb6ff8a};

typedef struct {
    const weald_view *view;
    const weald_ground *ground;
    weald_lens lens;
    uint32_t color;
} pen;

static bool project(const pen *with, weald_point point, double above, ui_point *place) {
    const double nearest = 0.1; /* Metres. */
    const double *eye = with->view->eye;
    double z = weald_ground_level(with->ground, point.x, point.y) + above;
    weald_projected seen =
        weald_lens_project(&with->lens, (double[]){point.x - eye[0], point.y - eye[1], z - eye[2]});
    double scale = ui_screen_size().x / (float)with->view->width / fmax(seen.depth, nearest);
    *place = (ui_point){(float)(seen.x * scale), (float)(seen.y * scale)};
    return seen.depth > nearest;
}

static void mark_line(const pen *with, weald_point from, weald_point to, double rise) {
    ui_point start, end;
    if (project(with, from, 0, &start) && project(with, to, rise, &end)) {
        ui_line(start, end, with->color);
    }
}

/* In pieces, so that it follows the relief. */
static void mark_edge(const pen *with, weald_point from, weald_point to, int most_pieces) {
    const double piece = 3; /* Metres. */
    int count = (int)fmin(ceil(gap_between(from, to) / piece), most_pieces);
    weald_point last = from;
    for (int i = 1; i <= count; i++) {
        weald_point next = {from.x + (to.x - from.x) * i / count,
                            from.y + (to.y - from.y) * i / count};
        mark_line(with, last, next, 0);
        last = next;
    }
}

static weald_point towards(weald_point from, double angle, double distance) {
    return (weald_point){from.x + distance * cos(angle), from.y + distance * sin(angle)};
}

static void mark_ring(const pen *with, weald_point centre, double radius) {
    const double step = 2 * GLM_PI / RING_SIDES;
    for (int i = 0; i < RING_SIDES; i++) {
        mark_line(with, towards(centre, i * step, radius), towards(centre, (i + 1) * step, radius),
                  0);
    }
}

static void mark_tree(const pen *with, weald_point foot, double radius, double height) {
    mark_ring(with, foot, radius);
    mark_line(with, foot, foot, height);
}

/* Its first ring, and its two edges. */
static void mark_stroke(const pen *with, const toolbox *tools) {
    const weald_point *points = tools->stroke.items;
    weald_point edges[2] = {0};
    for (size_t i = 0, count = tools->stroke.count; i < count; i++) {
        weald_point before = points[i - (i > 0)], after = points[i + (i + 1 < count)];
        double heading = atan2(after.y - before.y, after.x - before.x);
        for (int side = 0; side < 2; side++) {
            weald_point edge = towards(points[i], heading + (side - 0.5) * GLM_PI, tools->radius);
            mark_line(with, i > 0 ? edges[side] : edge, edge, 0);
            edges[side] = edge;
        }
    }
    if (tools->stroke.count > 0) {
        mark_ring(with, points[0], tools->radius);
    }
}

static void mark_unfinished_area(const pen *with, const toolbox *tools, const pointer_ray *at) {
    const double corner_pixels = 4;
    const weald_point *points = tools->stroke.items;
    size_t count = tools->stroke.count;
    bool is_on_ground = isfinite(at->reach);
    if (count == 0 && !is_on_ground) {
        return;
    }
    weald_point tip = is_on_ground ? pointer_ray_at(at, at->reach) : points[count - 1];
    if (!tools->draws_polygons) {
        mark_ring(with, count > 0 ? points[0] : tip, dated_tools_radius(tools));
        return;
    }
    for (size_t i = 0; i < count; i++) {
        mark_edge(with, points[i], i + 1 < count ? points[i + 1] : tip, EDGE_PIECES);
    }
    if (is_on_ground) {
        mark_ring(with, count > 0 ? points[0] : tip,
                  corner_pixels * at->reach / with->lens.focal_length);
    }
}

static void mark_tool(const workbench *bench, const pointer_ray *at, pen *with) {
    const toolbox *tools = &bench->tools;
    const weald_species *species = editor_species(&bench->work);
    weald_plant picked;
    with->color = TOOL_COLORS[tools->kind];
    if (tools_is_dated(tools)) {
        mark_unfinished_area(with, tools, at);
        return;
    }
    mark_stroke(with, tools);
    if (tools->kind == TOOL_REMOVE && tools_pick(bench->work.shown->forest, at, &picked)) {
        mark_tree(with, (weald_point){picked.x, picked.y}, crown_radius_of(&picked), picked.height);
    } else if (tools->kind == TOOL_PLANT && isfinite(at->reach)) {
        mark_tree(with, pointer_ray_at(at, at->reach), species->radius, species->height[1]);
    } else if (tools_is_brush(tools) && isfinite(at->reach)) {
        mark_ring(with, pointer_ray_at(at, at->reach), tools->radius);
    }
}

/* ---- Outlines ---- */

/* Edges are cut into no more pieces than `budget` allows. Returns how many edges there are. */
static size_t mark_area(const pen *with, const weald_area *area, size_t budget) {
    if (area->radius > 0) {
        mark_ring(with, area->points[0], area->radius);
        return RING_SIDES;
    }
    weald_edge_list edges = {0};
    weald_error ignored; /* The outline is then incomplete. */
    weald_area_edges(area, with->ground->region, &edges, &ignored);
    size_t count = edges.count;
    for (size_t i = 0; i < count; i++) {
        mark_edge(with, edges.items[i].from, edges.items[i].to,
                  weald_clamp((int)(budget / count), 1, EDGE_PIECES));
    }
    free(edges.items);
    return count;
}

void outline_draw(weald_region region, const weald_view *view, const weald_ground *ground) {
    const pen with = {view, ground, weald_lens_of(view), 0xffffff};
    const weald_point corners[] = {{region.x0, region.y0},
                                   {region.x1, region.y0},
                                   {region.x1, region.y1},
                                   {region.x0, region.y1}};
    for (int side = 0; side < WEALD_COUNT(corners); side++) {
        mark_edge(&with, corners[side], corners[(side + 1) % WEALD_COUNT(corners)], EDGE_PIECES);
    }
}

uint32_t treatment_color(const weald_treatment *treatment, double year) {
    return treatment->year > year ? UI_FAINT : TOOL_COLORS[TOOL_FELL + treatment->kind];
}

/* The latest first, until the frame has had enough lines. */
void treatments_draw(const weald_forest *forest, const weald_view *view,
                     const weald_ground *ground) {
    const size_t most_edges = 8000;
    weald_forest_options options = weald_forest_settings(forest);
    pen with = {view, ground, weald_lens_of(view), UI_TEXT};
    for (size_t i = options.treatment_count, drawn = 0; i-- > 0 && drawn < most_edges;) {
        const weald_treatment *treatment = &options.treatments[i];
        if (treatment->area.count <= most_edges) {
            with.color = treatment_color(treatment, options.year);
            drawn += mark_area(&with, &treatment->area, most_edges / options.treatment_count + 1);
        }
    }
}

/* ---- The probe ---- */

static const float LINE_HEIGHT = 1.1F, BAR_WIDTH = 6.5F; /* Ems. */
enum { READING_COLUMNS = 2 };

/* Down one column and then the next. */
static void draw_pair(const ui_canvas *sheet, int lines, int index, const char *name,
                      const char *value) {
    float em = ui_em(), pitch = (sheet->size.x + em) / READING_COLUMNS;
    int column = index / lines, line = index % lines;
    ui_point start = {roundf(sheet->corner.x + (float)column * pitch),
                      sheet->corner.y + (float)line * roundf(LINE_HEIGHT * em)};
    ui_draw_text(start, 0, UI_FAINT, name);
    ui_draw_text((ui_point){start.x + pitch - em, start.y}, 1, UI_TEXT, value);
}

static void draw_readings(const weald_probe *probe, weald_point place) {
    const int digits = 4;
    int count = 0;
    while (weald_probe_value(probe, count)) {
        count++;
    }
    int lines = (1 + count + READING_COLUMNS - 1) / READING_COLUMNS;
    ui_canvas sheet = ui_add_canvas("readings", (float)lines * roundf(LINE_HEIGHT * ui_em()));
    draw_pair(&sheet, lines, 0, "at", weald_format("%.1f, %.1f", place.x, place.y).text);
    for (int i = 0; i < count; i++) {
        const weald_map_value *reading = weald_probe_value(probe, i);
        draw_pair(&sheet, lines, 1 + i, reading->name,
                  reading->lack ? reading->lack
                                : weald_spell_quantity(reading->value, digits, reading->unit).text);
    }
}

static void draw_survival(ui_point corner, float bar, const char *name,
                          const weald_survival *survival) {
    float em = ui_em();
    uint32_t ink = survival->chance > 0 ? UI_TEXT : UI_FAINT;
    ui_draw_box(corner, (ui_point){corner.x + bar, corner.y + em}, UI_FIELD_BACKGROUND);
    ui_draw_box(corner, (ui_point){corner.x + bar * survival->chance, corner.y + em}, 0x33603c);
    ui_draw_text((ui_point){corner.x + em / 4, corner.y}, 0, ink, name);
    ui_draw_text((ui_point){corner.x + bar - em / 4, corner.y}, 1, ink,
                 weald_format("%.2f", survival->chance).text);
    ui_draw_text((ui_point){corner.x + bar + em / 2, corner.y}, 0, ink, survival->brief);
}

static void draw_survivals(const weald_probe *probe, const weald_table *table, float bar) {
    float line = roundf(LINE_HEIGHT * ui_em());
    ui_point corner = ui_add_canvas("verdicts", (float)table->count * line).corner;
    for (int i = 0; i < table->count; i++) {
        draw_survival((ui_point){corner.x, corner.y + (float)weald_rank_of(table, i) * line}, bar,
                      table->species[i].name, weald_probe_survival(probe, i));
    }
}

/* It keeps to the half of the picture that the pointer is not in. */
static void draw_probe(const workbench *bench, weald_point place) {
    const world *shown = bench->work.shown;
    const weald_table *table = world_table(shown);
    weald_region whole = weald_grid_region(weald_terrain_heights(shown->terrain));
    weald_error ignored; /* A world on show has the layers' maps already. */
    weald_probe *probe =
        weald_explain(shown->forest, &shown->source.scene, fmin(fmax(place.x, 0), whole.x1),
                      fmin(fmax(place.y, 0), whole.y1), &ignored);
    if (!probe) {
        return;
    }
    float em = ui_em();
    float bar = BAR_WIDTH * em, words = 16.5F * em; /* Room for most, so that it seldom changes. */
    for (int i = 0; i < table->count; i++) {
        bar = fmaxf(bar, ui_text_width(table->species[i].name) + 3 * em);
        words = fmaxf(words, ui_text_width(weald_probe_survival(probe, i)->brief));
    }
    ui_point screen = ui_screen_size();
    bool is_low = (float)bench->pointer.y < screen.y / 2;
    ui_begin_card("probe", (ui_point){screen.x - em / 2, is_low ? screen.y - em / 2 : em / 2},
                  (ui_point){1, is_low}, fminf(ceilf(bar + words + 1.5F * em), screen.x - em),
                  false);
    draw_readings(probe, place);
    if (weald_probe_stand(probe)) {
        ui_text("The stand is %s.", weald_probe_stand(probe)->text);
    }
    draw_survivals(probe, table, bar);
    ui_end_panel();
    weald_probe_free(probe);
}

void pointer_draw(const workbench *bench, const pointer_ray *at, const weald_view *view,
                  const weald_ground *ground) {
    pen with = {view, ground, weald_lens_of(view), UI_TEXT};
    if (bench->probes && isfinite(at->reach)) {
        const double pixels = 6;
        mark_ring(&with, pointer_ray_at(at, at->reach),
                  pixels * at->reach / with.lens.focal_length);
        draw_probe(bench, pointer_ray_at(at, at->reach));
    }
    mark_tool(bench, at, &with);
}
