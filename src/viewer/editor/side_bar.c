/* The side bar: files, the year, tools and overlays, over the species and the pages. */
#include "viewer/editor/panels.h"

float side_bar_width(const workbench *bench, float window_width) {
    return bench->hides_panels ? 0 : floorf(fminf(23 * ui_em(), window_width / 2));
}

static bool command(int index, const char *label, bool enabled, const char *hint) {
    const int commands = 5;
    if (index > 0) {
        ui_same_line();
    }
    ui_begin_group(index, enabled);
    bool pressed = ui_toggle(label, false, ui_share_of_row(commands));
    ui_tooltip(hint);
    ui_end_group();
    return pressed;
}

static void draw_commands(workbench *bench) {
    editor *work = &bench->work;
    if (command(0, "Open", true, "A terrain, a table or a scene (Ctrl+O)")) {
        dialog_open(&bench->asks, NULL);
    }
    if (command(1, "Save", true, "The table and the scene (Ctrl+S)")) {
        dialog_save(&bench->asks, false);
    }
    if (command(2, "Save as", true, "Ctrl+Shift+S")) {
        dialog_save(&bench->asks, true);
    }
    if (command(3, "Undo", history_can_go(&work->past, -1), "Ctrl+Z")) {
        editor_step(work, -1);
    }
    if (command(4, "Redo", history_can_go(&work->past, 1), "Ctrl+Y")) {
        editor_step(work, 1);
    }
}

/* A row of the tools from `first` up to `end`, each as wide as one of `places`. */
static void draw_tools(workbench *bench, tool_kind first, tool_kind end, int places) {
    static const char *const names[TOOL_COUNT][2] = {
        {"Look", "Only move the camera (V)"},
        {"Plant", "Click to plant a new tree of the chosen species (P)"},
        {"Erase", "Click a tree to remove it from every year (X)"},
        {"Sow", "Paint the chosen species' density up (B)"},
        {"Thin", "Paint the chosen species' density down (N)"},
        {"Clear", "Paint every plant away, as for a road (M)"},
        {"Fell", "Fell an area in this year. It leaves stumps, and seeds itself again (F)"},
        {"Burn", "Burn an area in this year. It leaves charred snags (U)"},
        {"Select", "Fell a share of an area's trees in this year (L)"},
        {"Replant", "Fell an area in this year, and plant the chosen species in rows (J)"},
    };
    for (tool_kind kind = first; kind < end; kind++) {
        if (kind > first) {
            ui_same_line();
        }
        if (ui_toggle(names[kind][0], bench->tools.kind == kind, ui_share_of_row(places))) {
            workbench_choose_tool(bench, kind);
        }
        ui_tooltip(names[kind][1]);
    }
}

static void draw_dated_tools(workbench *bench) {
    toolbox *tools = &bench->tools;
    draw_tools(bench, TOOL_FELL, TOOL_COUNT, TOOL_COUNT - TOOL_FELL + 1);
    ui_same_line();
    ui_begin_group(0, tools_is_dated(tools));
    if (ui_toggle(tools->draws_polygons ? "polygon###shape" : "circle###shape", false, -1)) {
        tools_drop_stroke(tools);
        tools->draws_polygons = !tools->draws_polygons;
    }
    ui_tooltip("Switch between circles and polygons (K)");
    ui_end_group();
}

static void draw_tool_settings(toolbox *tools) {
    float half = ui_share_of_row(2);
    ui_begin_group(0, tools_takes_drags(tools));
    ui_deferred_slider("##radius", &tools->radius, BRUSH_LEAST, BRUSH_MOST, "radius %.1f m", true,
                       half);
    ui_tooltip("Of the brush, or of a clicked circle: [ and ]");
    ui_end_group();
    ui_same_line();
    if (tools->kind == TOOL_SELECT) {
        ui_deferred_slider("##share", &tools->share, 0.05, 1, "share %.2f", false, half);
    } else if (tools->kind == TOOL_REPLANT) {
        ui_deferred_slider("##spacing", &tools->spacing, 1, 100, "spacing %.1f m", true, half);
    } else {
        ui_begin_group(0, tools->kind == TOOL_SOW || tools->kind == TOOL_THIN);
        ui_deferred_slider("##strength", &tools->strength, 0.05, 1, "strength %.2f", false, half);
        ui_end_group();
    }
}

static void draw_overlay_choice(workbench *bench) {
    const weald_table *table = world_table(bench->work.shown);
    const char *names[OVERLAY_KIND_LIMIT];
    int count = overlay_kind_count(table);
    for (int kind = 0; kind < count; kind++) {
        names[kind] = overlay_name(table, kind);
    }
    float third = ui_share_of_row(3);
    ui_label("Show", third / 2);
    ui_choice("##overlay", &bench->overlay_kind, names, count, 1.5F * third + ui_em() / 4);
    ui_same_line();
    if (ui_toggle("Probe", bench->probes, -1)) {
        bench->probes = !bench->probes;
    }
    ui_tooltip("Point at the ground to see what grows there, and why (I)");
}

static void draw_pages(workbench *bench) {
    static const struct {
        const char *name;
        void (*draw)(workbench *bench);
    } pages[PAGE_COUNT] = {{"Criteria", criteria_page_draw},
                           {"Cells", cells_page_draw},
                           {"Stand", stand_page_draw},
                           {"Samplers", samplers_page_draw},
                           {"World", world_page_draw}};
    float mean_text = 0; /* Each tab has the same margins around its name. */
    for (int page = 0; page < PAGE_COUNT; page++) {
        mean_text += ui_text_width(pages[page].name) / PAGE_COUNT;
    }
    for (int page = 0; page < PAGE_COUNT; page++) {
        float width = ui_share_of_row(PAGE_COUNT) + ui_text_width(pages[page].name) - mean_text;
        if (page > 0) {
            ui_same_line();
        }
        if (ui_toggle(pages[page].name, (int)bench->page == page, width)) {
            bench->page = page;
        }
    }
    ui_begin_scrolling(pages[bench->page].name, 0);
    pages[bench->page].draw(bench);
    ui_end_scrolling();
}

void side_bar_draw(workbench *bench, float width) {
    ui_begin_side_bar(width);
    ui_begin_group(0, bench->asks.asking == ASK_NOTHING);
    draw_commands(bench);
    timeline_draw(bench);
    draw_tools(bench, TOOL_LOOK, TOOL_FELL, TOOL_FELL);
    draw_dated_tools(bench);
    draw_tool_settings(&bench->tools);
    draw_overlay_choice(bench);
    ui_separator();
    species_list_draw(bench);
    ui_separator();
    draw_pages(bench);
    ui_end_group();
    ui_end_panel();
}
