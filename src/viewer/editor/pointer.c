/* What points at the ground: the probe, the tool's marks and the samplers' outline. */
#include "viewer/editor/panels.h"

#include "species/order.h"
#include "species/quantity.h"

/* ---- Marks ---- */

typedef struct {
    const weald_view *view;
    const weald_ground *ground;
    weald_lens lens;
    uint32_t color;
} pen;

static bool project(const pen *with, ground_point point, double above, ui_point *place) {
    const double nearest = 0.1; /* Metres. */
    const double *eye = with->view->eye;
    double z = weald_ground_level(with->ground, point.x, point.y) + above;
    weald_projected seen =
        weald_lens_project(&with->lens, (double[]){point.x - eye[0], point.y - eye[1], z - eye[2]});
    double scale = ui_screen_size().x / (float)with->view->width / fmax(seen.depth, nearest);
    *place = (ui_point){(float)(seen.x * scale), (float)(seen.y * scale)};
    return seen.depth > nearest;
}

static void mark_line(const pen *with, ground_point from, ground_point to, double rise) {
    ui_point start, end;
    if (project(with, from, 0, &start) && project(with, to, rise, &end)) {
        ui_line(start, end, with->color);
    }
}

static ground_point towards(ground_point from, double angle, double distance) {
    return (ground_point){from.x + distance * cos(angle), from.y + distance * sin(angle)};
}

static void mark_ring(const pen *with, ground_point centre, double radius) {
    const int sides = 40;
    const double step = 2 * GLM_PI / sides;
    for (int i = 0; i < sides; i++) {
        mark_line(with, towards(centre, i * step, radius), towards(centre, (i + 1) * step, radius),
                  0);
    }
}

static void mark_tree(const pen *with, ground_point foot, double radius, double height) {
    mark_ring(with, foot, radius);
    mark_line(with, foot, foot, height);
}

/* Its first ring, and its two edges. */
static void mark_stroke(const pen *with, const toolbox *tools) {
    const ground_point *points = tools->stroke.items;
    ground_point edges[2] = {0};
    for (size_t i = 0, count = tools->stroke.count; i < count; i++) {
        ground_point before = points[i - (i > 0)], after = points[i + (i + 1 < count)];
        double heading = atan2(after.y - before.y, after.x - before.x);
        for (int side = 0; side < 2; side++) {
            ground_point edge = towards(points[i], heading + (side - 0.5) * GLM_PI, tools->radius);
            mark_line(with, i > 0 ? edges[side] : edge, edge, 0);
            edges[side] = edge;
        }
    }
    if (tools->stroke.count > 0) {
        mark_ring(with, points[0], tools->radius);
    }
}

static void mark_tool(const workbench *bench, const aim *at, pen *with) {
    static const uint32_t colors[TOOL_COUNT] = {[TOOL_PLANT] = 0xffffff,
                                                [TOOL_REMOVE] = 0xff6a4d,
                                                [TOOL_SOW] = 0xe9ff8a,
                                                [TOOL_THIN] = 0xffc14e,
                                                [TOOL_CLEAR] = 0xff6a4d};
    const toolbox *tools = &bench->tools;
    const weald_species *species = editor_species(&bench->work);
    weald_plant picked;
    with->color = colors[tools->kind];
    mark_stroke(with, tools);
    if (tools->kind == TOOL_REMOVE && tools_pick(bench->work.shown->forest, at, &picked)) {
        mark_tree(with, (ground_point){picked.x, picked.y}, picked.radius, picked.height);
    } else if (tools->kind == TOOL_PLANT && isfinite(at->reach)) {
        mark_tree(with, aim_point(at, at->reach), species->radius, species->height[1]);
    } else if (tools_is_brush(tools) && isfinite(at->reach)) {
        mark_ring(with, aim_point(at, at->reach), tools->radius);
    }
}

void outline_draw(weald_region region, const weald_view *view, const weald_ground *ground) {
    const int steps = 32; /* To a side, so that it follows the relief. */
    const pen with = {view, ground, weald_lens_of(view), 0xffffff};
    const ground_point corners[] = {{region.x0, region.y0},
                                    {region.x1, region.y0},
                                    {region.x1, region.y1},
                                    {region.x0, region.y1}};
    for (int side = 0; side < WEALD_COUNT(corners); side++) {
        ground_point from = corners[side], to = corners[(side + 1) % WEALD_COUNT(corners)];
        double heading = atan2(to.y - from.y, to.x - from.x);
        double step = hypot(to.x - from.x, to.y - from.y) / steps;
        for (int i = 0; i < steps; i++) {
            mark_line(&with, towards(from, heading, i * step),
                      towards(from, heading, (i + 1) * step), 0);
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
    ui_draw_text((ui_point){start.x + pitch - em, start.y}, 1, UI_INK, value);
}

static void draw_readings(const weald_probe *probe, ground_point place) {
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
    uint32_t ink = survival->chance > 0 ? UI_INK : UI_FAINT;
    ui_draw_box(corner, (ui_point){corner.x + bar, corner.y + em}, UI_WELL);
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
static void draw_probe(const workbench *bench, ground_point place) {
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

void pointer_draw(const workbench *bench, const aim *at, const weald_view *view,
                  const weald_ground *ground) {
    pen with = {view, ground, weald_lens_of(view), UI_INK};
    if (bench->probes && isfinite(at->reach)) {
        const double pixels = 6;
        mark_ring(&with, aim_point(at, at->reach), pixels * at->reach / with.lens.focal_length);
        draw_probe(bench, aim_point(at, at->reach));
    }
    mark_tool(bench, at, &with);
}
