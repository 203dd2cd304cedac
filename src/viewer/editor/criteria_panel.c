/* Each criterion of the chosen species: its cell, and its curve over the map's histogram. */
#include "viewer/editor/panels.h"

#include "viewer/editor/changes.h"
#include "viewer/editor/curve.h"

enum { BARS = 60, SAMPLES = 150 };
enum { LOST = 0x39423c, KEPT = 0x3f7a4b, HANDLE = 0xf2c14e, HELD_HANDLE = 0xffffff };

/* The canvas less its margins, in which shares run right and chances up. */
typedef struct {
    curve_axis axis;
    ui_point origin, size;
} plot_area;

static plot_area plot_on(const ui_canvas *canvas, curve_axis axis) {
    float margin = roundf(0.4F * ui_em());
    float labels = roundf(1.3F * ui_em());
    return (plot_area){axis,
                       {canvas->corner.x + margin, canvas->corner.y + canvas->size.y - labels},
                       {canvas->size.x - 2 * margin, canvas->size.y - labels - margin}};
}

static ui_point place_on(const plot_area *on, float share, float chance) {
    return (ui_point){on->origin.x + share * on->size.x, on->origin.y - chance * on->size.y};
}

static float chance_at(const plot_area *on, const weald_criterion *criterion, float share) {
    return weald_criterion_chance(criterion, on->axis.layer, on->axis.values,
                                  curve_value_at(&on->axis, share));
}

/* Each bar is the ground that has such values, and its green part the share that survives. */
static void draw_histogram(const plot_area *on, const weald_criterion *criterion) {
    float bars[BARS];
    curve_histogram(&on->axis, bars, BARS);
    ui_draw_box(place_on(on, 0, 1), place_on(on, 1, 0), UI_FIELD_BACKGROUND);
    for (int i = 0; i < BARS; i++) {
        float left = (float)i / BARS, right = (float)(i + 1) / BARS;
        float height = 0.9F * bars[i];
        float kept = height * chance_at(on, criterion, (left + right) / 2);
        ui_draw_box(place_on(on, left, height), place_on(on, right, kept), LOST);
        ui_draw_box(place_on(on, left, kept), place_on(on, right, 0), KEPT);
    }
    curve_tick ticks[WEALD_MOST_TICKS];
    ruler scale = {on->origin, on->size.x, on->origin.x};
    for (int i = 0, count = curve_ticks(&on->axis, ticks); i < count; i++) {
        ruler_mark(&scale, ticks[i].share, ticks[i].label, UI_FAINT);
    }
}

static void draw_curve(const plot_area *on, const weald_criterion *criterion, int lit_handle) {
    bool is_set = criterion->form != WEALD_CRITERION_NONE;
    ui_point points[SAMPLES + 1];
    for (int i = 0; i <= SAMPLES; i++) {
        float share = (float)i / SAMPLES;
        points[i] = place_on(on, share, chance_at(on, criterion, share));
    }
    ui_draw_path(points, SAMPLES + 1, is_set ? UI_TEXT : LOST);
    curve_handle handles[4];
    for (int i = 0, count = curve_handles(&on->axis, criterion, handles); i < count; i++) {
        ui_draw_dot(place_on(on, handles[i].share, handles[i].chance),
                    (i == lit_handle ? 0.36F : 0.27F) * ui_em(),
                    i == lit_handle ? HELD_HANDLE
                    : is_set        ? HANDLE
                                    : UI_FAINT);
    }
}

/* Of two in one place, the one on the pointer's side. -1 if none is near. */
static int handle_near(const plot_area *on, const weald_criterion *criterion, ui_point mouse) {
    curve_handle handles[4];
    int nearest = -1;
    float least = 1.3F * ui_em();
    for (int i = 0, count = curve_handles(&on->axis, criterion, handles); i < count; i++) {
        ui_point place = place_on(on, handles[i].share, handles[i].chance);
        float distance = hypotf(place.x + (i < 2 ? -0.5F : 0.5F) - mouse.x, place.y - mouse.y);
        nearest = distance < least ? i : nearest;
        least = fminf(least, distance);
    }
    return nearest;
}

/* The cell changes when the handle is let go. Until then this is true, and `text` is the cell to
 * be. */
static bool draw_plot(workbench *bench, ui_canvas canvas, int layer, curve_axis axis,
                      weald_string *text) {
    editor *work = &bench->work;
    weald_criterion criterion = weald_species_criterion(editor_species(work), layer, axis.values);
    plot_area on = plot_on(&canvas, axis);
    int handle = canvas.is_hovered ? handle_near(&on, &criterion, canvas.mouse) : -1;
    if (canvas.was_pressed) {
        bench->held_handle = handle;
        bench->held_at = canvas.mouse.x;
    }
    bool is_dragged = (canvas.is_held || canvas.was_released) && bench->held_handle >= 0 &&
                      canvas.mouse.x != bench->held_at;
    if (is_dragged) {
        handle = bench->held_handle;
        criterion =
            curve_drag(&axis, &criterion, handle, (canvas.mouse.x - on.origin.x) / on.size.x);
        *text = curve_text(&criterion, editor_draft(work)->document.table->separator);
    }
    draw_histogram(&on, &criterion);
    draw_curve(&on, &criterion, handle);
    if (is_dragged && canvas.was_released) {
        change_cell(work, axis.layer->name, text->text);
    }
    return is_dragged && canvas.is_held;
}

static void draw_criterion(workbench *bench, int layer, const char *column) {
    editor *work = &bench->work;
    weald_string cell =
        bench->held_layer == layer
            ? bench->held_text
            : weald_document_cell(&editor_draft(work)->document, work->selected, column);
    ui_label(column, label_width());
    if (ui_field("##cell", cell.text, sizeof cell.text, "any")) {
        change_cell(work, column, cell.text);
    }
    ui_canvas canvas = ui_add_canvas("plot", roundf(3.9F * ui_em()));
    weald_error error;
    weald_layer_view view;
    if (canvas.is_visible &&
        weald_habitats_layer(weald_forest_habitats(work->shown->forest), layer, &view, &error) &&
        draw_plot(bench, canvas, layer, curve_axis_of(view.layer, &view.map->distribution),
                  &bench->held_text)) {
        bench->held_layer = layer;
    } else if (bench->held_layer == layer) {
        bench->held_layer = -1;
    }
}

void criteria_page_draw(workbench *bench) {
    const weald_layer_list layers = world_table(bench->work.shown)->layers;
    int order[WEALD_LAYER_LIMIT];
    for (int i = 0, count = weald_layers_for_display(&layers, order); i < count; i++) {
        ui_begin_group(order[i], true);
        draw_criterion(bench, order[i], layers.items[order[i]]->name);
        ui_end_group();
    }
}
