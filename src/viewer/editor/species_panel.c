/* The list of species, and the cells of the chosen one that are not criteria. */
#include "viewer/editor/panels.h"

#include "species/columns.h"
#include "species/heading.h"
#include "species/order.h"
#include "viewer/editor/changes.h"

#include <string.h>

enum { CHOSEN_ROW = 0x33553a, HOVERED_ROW = 0x2b342e, MOST_ROWS = 10 };

static const float PLANTS_WIDTH = 6.5F; /* Ems, of the list's last column. */

weald_string format_count(size_t count) {
    weald_string text = {0};
    for (; count >= 1000; count /= 1000) {
        text = weald_format(" %03zu%s", count % 1000, text.text);
    }
    return weald_format("%zu%s", count, text.text);
}

static void draw_name_on(const ui_canvas *row, uint32_t color, const char *name, uint32_t ink) {
    float em = ui_em();
    ui_point corner = row->corner;
    ui_draw_dot((ui_point){corner.x + 0.6F * em, corner.y + em / 2}, 0.36F * em, color);
    ui_draw_text((ui_point){corner.x + 1.4F * em, corner.y}, 0, ink, name);
}

static void draw_figure_on(const ui_canvas *row, const char *figure, uint32_t ink) {
    ui_draw_text((ui_point){row->corner.x + row->size.x - ui_em() / 4, row->corner.y}, 1, ink,
                 figure);
}

void species_line_draw(weald_pixel color, const char *name, const char *figure, uint32_t ink) {
    ui_canvas row = ui_add_canvas(name, ui_em());
    draw_name_on(&row, hex_of(color), name, ink);
    draw_figure_on(&row, figure, ink);
}

static const char *absence_of(const forest_count *count, const char *name) {
    int index = count_find(count, name);
    return index >= 0 ? count->census.absences[index].text : "";
}

static weald_string figure_of(const forest_count *count, const char *name) {
    int index = count_find(count, name);
    if (index < 0) {
        return (weald_string){"…"};
    }
    size_t plants = count->census.counts[index];
    if (!count->census.is_estimate) {
        return format_count(plants);
    }
    double step = pow(10, fmax(floor(log10(fmax((double)plants, 1))) - 1, 0));
    return weald_format("≈ %s", format_count((size_t)(round((double)plants / step) * step)).text);
}

/* The dot is the species' colour among the disks; a click on it hides the species. */
static void draw_row(workbench *bench, int species) {
    editor *work = &bench->work;
    const draft *now = editor_draft(work);
    const char *name = now->document.table->species[species].name;
    const char *absence = absence_of(&bench->count, name);
    bool is_counted = bench->count.counted == work->shown;
    bool is_hidden = weald_scene_hides(&now->scene, name);
    float em = ui_em();
    ui_canvas row = ui_add_canvas("row", em);
    bool is_on_dot = row.mouse.x < row.corner.x + 1.2F * em;
    if (is_on_dot || *absence) {
        ui_tooltip(!is_on_dot ? absence : is_hidden ? "Show" : "Hide");
    }
    if (species == work->selected || row.is_hovered) {
        ui_draw_box((ui_point){row.corner.x, row.corner.y - em / 8},
                    (ui_point){row.corner.x + row.size.x, row.corner.y + em + em / 8},
                    species == work->selected ? CHOSEN_ROW : HOVERED_ROW);
    }
    uint32_t ink = is_hidden ? UI_FAINT : *absence ? UI_WARNING : UI_TEXT;
    draw_name_on(&row, is_hidden ? UI_FIELD_BACKGROUND : hex_of(draft_color(now, species)), name,
                 ink);
    ui_draw_text((ui_point){row.corner.x + row.size.x - PLANTS_WIDTH * em, row.corner.y}, 1,
                 UI_FAINT, weald_format("%d", now->document.table->species[species].priority).text);
    draw_figure_on(&row, is_hidden ? "hidden" : figure_of(&bench->count, name).text,
                   is_counted ? ink : UI_FAINT);
    /* On release, by when a field that was open has given its text to the species that it
     * was of. */
    if (row.was_released && row.is_hovered && is_on_dot) {
        change_hiding(work, species, !is_hidden);
    } else if (row.was_released && row.is_hovered) {
        work->selected = species;
    }
}

static void draw_row_buttons(editor *work) {
    static const char *const labels[][2] = {
        [ROW_ADD] = {"Add", "A new species, planted last"},
        [ROW_COPY] = {"Copy", "A copy of the chosen species"},
        [ROW_REMOVE] = {"Remove", "The chosen species, with what you planted of it"},
        [ROW_UP] = {"▲", "Plant it sooner: swap places with the species above"},
        [ROW_DOWN] = {"▼", "Plant it later: swap places with the species below"},
    };
    for (int change = 0; change < WEALD_COUNT(labels); change++) {
        if (change > 0) {
            ui_same_line();
        }
        if (ui_toggle(labels[change][0], false, ui_share_of_row(WEALD_COUNT(labels)))) {
            change_row(work, change);
        }
        ui_tooltip(labels[change][1]);
    }
}

static void draw_heading(const editor *work) {
    const char *file = weald_path_leaf(editor_draft(work)->document.table->path.text);
    weald_string name = weald_format("%s%s", file, files_table_is_changed(work) ? "*" : "");
    ui_canvas row = ui_add_canvas("heading", ui_em());
    ui_tooltip("In the order of planting");
    float end = row.size.x - PLANTS_WIDTH * ui_em();
    ui_draw_text(row.corner, 0, UI_FAINT, name.text);
    if (ui_text_width(name.text) + ui_text_width(" priority") < end) {
        ui_draw_text((ui_point){row.corner.x + end, row.corner.y}, 1, UI_FAINT, "priority");
        draw_figure_on(&row, "plants", UI_FAINT);
    }
}

void species_list_draw(workbench *bench) {
    editor *work = &bench->work;
    const weald_table *table = editor_draft(work)->document.table;
    int count = table->count;
    draw_heading(work);
    int room = (int)(ui_screen_size().y / 3.5F / ui_rows_height(1));
    ui_begin_scrolling("species",
                       ui_rows_height(weald_min(count, weald_clamp(room, 2, MOST_ROWS))));
    for (int rank = 0; rank < count; rank++) {
        int species = weald_species_ranked(table, rank);
        ui_begin_group(species, true);
        draw_row(bench, species);
        if (species == work->selected && rank != bench->revealed_rank) {
            bench->revealed_rank = rank;
            ui_reveal();
        }
        ui_end_group();
    }
    ui_end_scrolling();
    draw_row_buttons(work);
}

/* ---- Cells ---- */

static const char *hint_for(const char *column) {
    static const char *const hints[][2] = {
        {"priority", "1; the lowest goes first"}, {"model", "as its name"},
        {"height", "metres, as 22..30"},          {"density", "0 to 1"},
        {"patch", "metres across a stand"},       {"cover", "the share in stands"},
        {"mask", "an image or a raster"},         {"mask_classes", "its values, as 41 42"},
        {"layer", "such as understory"},          {"color", "of leaves, #rrggbb"},
    };
    for (int i = 0; i < WEALD_COUNT(hints); i++) {
        if (strcmp(hints[i][0], column) == 0) {
            return hints[i][1];
        }
    }
    return "";
}

/* Growth has widgets of its own, and a growing species takes its size from its profile. */
static bool is_plain_cell(const weald_species *species, const char *column) {
    bool is_size = strcmp(column, "height") == 0 || strcmp(column, "radius") == 0;
    return strcmp(column, "growth") != 0 && strcmp(column, "site_index") != 0 &&
           !(species->growth && is_size);
}

/* A shipped profile from the list, or any from the field beside it. */
static void draw_growth(workbench *bench) {
    editor *work = &bench->work;
    weald_string cell =
        weald_document_cell(&editor_draft(work)->document, work->selected, "growth");
    const char *names[MOST_PROFILE_NAMES + 1] = {"timeless"};
    int chosen = cell.text[0] ? -1 : 0;
    for (int i = 0; i < bench->profiles.count; i++) {
        names[i + 1] = bench->profiles.names[i];
        chosen = strcmp(cell.text, names[i + 1]) == 0 ? i + 1 : chosen;
    }
    ui_label("growth", label_width());
    if (ui_choice("##growth", &chosen, names, bench->profiles.count + 1, 6.5F * ui_em())) {
        change_growth(work, chosen > 0 ? names[chosen] : "");
    }
    ui_tooltip("How it grows, competes and dies. A timeless species is the same in every year.");
    ui_same_line();
    weald_string own = chosen < 0 ? cell : (weald_string){0};
    if (ui_field("##own", own.text, sizeof own.text, "or your file")) {
        change_growth(work, own.text);
    }
}

static void draw_site_index(editor *work) {
    weald_string cell =
        weald_document_cell(&editor_draft(work)->document, work->selected, "site_index");
    weald_string hint = weald_format("%g m at 100 years", editor_species(work)->profile.site_index);
    ui_label("site_index", label_width());
    if (ui_field("##site", cell.text, sizeof cell.text, hint.text)) {
        change_cell(work, "site_index", cell.text);
    }
    ui_tooltip("Top height at 100 years on the best ground. Empty: the profile's own.");
}

static void draw_cell(editor *work, int id, const char *column) {
    weald_string cell = weald_document_cell(&editor_draft(work)->document, work->selected, column);
    ui_begin_group(id, true);
    ui_label(column, label_width());
    if (ui_field("##cell", cell.text, sizeof cell.text, hint_for(column))) {
        change_cell(work, column, cell.text);
    }
    ui_end_group();
}

void cells_page_draw(workbench *bench) {
    editor *work = &bench->work;
    /* A copy, since changing a cell replaces the table. */
    const weald_layer_list layers = editor_draft(work)->document.table->layers;
    draw_cell(work, WEALD_COLUMN_NAME, weald_column_name(&layers, WEALD_COLUMN_NAME));
    draw_growth(bench);
    if (editor_species(work)->growth) {
        draw_site_index(work);
    }
    for (int column = WEALD_COLUMN_NAME + 1; column < weald_column_count(&layers); column++) {
        const char *name = weald_column_name(&layers, column);
        if (weald_column_layer(&layers, column) < 0 && is_plain_cell(editor_species(work), name)) {
            draw_cell(work, column, name);
        }
    }
    for (int place = 0; place < weald_document_width(&editor_draft(work)->document); place++) {
        weald_string heading = weald_document_heading(&editor_draft(work)->document, place);
        if (heading.text[0] && weald_column_find(&layers, heading.text) < 0) {
            draw_cell(work, WEALD_COLUMN_LIMIT + place, heading.text);
        }
    }
}
