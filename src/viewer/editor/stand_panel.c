/* The forest in time: the year, and the page of stand figures, ages and dated edits. */
#include "viewer/editor/panels.h"

#include "forest/growth/disturbance.h"
#include "forest/growth/treatments.h"
#include "forest/stats/series.h"
#include "platform/clock.h"
#include "project/dated_edit_text.h"
#include "viewer/editor/changes.h"

static bool grows(const editor *work) {
    return weald_table_grows(editor_draft(work)->document.table);
}

void timeline_draw(workbench *bench) {
    editor *work = &bench->work;
    playback *film = &bench->film;
    if (ui_toggle(film->is_playing ? "Pause###play" : "Play###play", film->is_playing,
                  ui_share_of_row(5))) {
        playback_toggle(film, work, weald_seconds());
    }
    ui_tooltip("Let the years run (Y)");
    ui_same_line();
    double year = work->year;
    ui_deferred_slider("##year", &year, 0, WEALD_LAST_YEAR,
                       grows(work) ? "year %.1f" : "year %.0f: no species grows", false, -1);
    ui_tooltip("Years from today. Ctrl-click to type one; the keys , and . step by one, or by ten "
               "with Shift");
    if (year != work->year && editor_check_growth(work)) {
        film->is_playing = false;
        editor_set_year(work, year);
    }
}

/* ---- Figures ---- */

static void draw_figure(const weald_stand_figures *figures, weald_figure figure, ui_point corner,
                        float width, uint32_t ink) {
    const weald_figure_column *column = &WEALD_FIGURE_COLUMNS[figure];
    double value = weald_figure_value(figures, figure);
    weald_string text = isnan(value) ? (weald_string){"–"}
                        : figure == WEALD_FIGURE_COVER
                            ? weald_format("%.0f%%", 100 * value)
                            : weald_format("%.*f %s", value < 10, value, column->unit);
    ui_draw_text(corner, 0, UI_FAINT, column->name);
    ui_draw_text((ui_point){corner.x + width, corner.y}, 1, ink, text.text);
}

static void draw_figures(const weald_stand_figures *figures, uint32_t ink) {
    static const weald_figure pairs[][2] = {{WEALD_FIGURE_STEMS, WEALD_FIGURE_COVER},
                                            {WEALD_FIGURE_BASAL_AREA, WEALD_FIGURE_PLANTS},
                                            {WEALD_FIGURE_TOP_HEIGHT, WEALD_FIGURE_SNAGS},
                                            {WEALD_FIGURE_MEAN_DBH, WEALD_FIGURE_LOGS}};
    float em = ui_em(), line = roundf(1.15F * em);
    ui_canvas sheet = ui_add_canvas("figures", WEALD_COUNT(pairs) * line);
    float split = roundf(0.55F * sheet.size.x);
    for (int i = 0; i < WEALD_COUNT(pairs); i++) {
        ui_point left = {sheet.corner.x, sheet.corner.y + (float)i * line};
        draw_figure(figures, pairs[i][0], left, split - em, ink);
        draw_figure(figures, pairs[i][1], (ui_point){left.x + split, left.y}, sheet.size.x - split,
                    ink);
    }
}

/* Bars of stems by diameter, stacked in the species' colours. */
static void draw_size_classes(const stand_meter *meter) {
    const int least_classes = 6;
    const weald_stats *stats = meter->stats;
    int count = weald_max(weald_end_size_class(&stats->all), least_classes);
    double greatest = 0;
    for (int size = 0; size < count; size++) {
        greatest = fmax(greatest, stats->all.classes[size].stems);
    }
    float height = roundf(3.6F * ui_em());
    ui_canvas plot = ui_add_canvas("classes", height + roundf(1.3F * ui_em()));
    ui_tooltip("Stems a hectare by diameter in cm, in the colours of their species");
    float width = plot.size.x / (float)count, foot = plot.corner.y + height;
    ui_draw_box(plot.corner, (ui_point){plot.corner.x + plot.size.x, foot}, UI_FIELD_BACKGROUND);
    ruler scale = {{plot.corner.x, foot}, plot.size.x, plot.corner.x};
    for (int size = 0; size < count; size++) {
        float left = plot.corner.x + (float)size * width, bottom = foot;
        for (int i = 0; i < stats->species_count; i++) {
            double stems = stats->species[i].classes[size].stems;
            float top = stems > 0 ? bottom - height * (float)(stems / greatest) : bottom;
            ui_draw_box((ui_point){left + 1, top}, (ui_point){left + width - 1, bottom},
                        hex_of(draft_color(&meter->subject->source, i)));
            bottom = top;
        }
        ruler_mark(&scale, (float)size / (float)count,
                   weald_format("%d", size * WEALD_SIZE_CLASS_WIDTH).text, UI_FAINT);
    }
    if (greatest > 0) {
        ui_draw_text((ui_point){plot.corner.x + plot.size.x - ui_em() / 4, plot.corner.y}, 1,
                     UI_FAINT, weald_format("up to %.0f /ha", greatest).text);
    }
}

static void draw_measurements(const workbench *bench) {
    const stand_meter *meter = &bench->meter;
    if (meter->fault.kind != WEALD_ERROR_NONE) {
        ui_colored(UI_WARNING, "%s", meter->fault.message);
    } else if (!meter->stats) {
        ui_colored(UI_FAINT, "Measuring…");
    } else {
        bool is_current = bench->film.is_playing || meter->subject == bench->work.shown;
        ui_colored(UI_FAINT, "Outlined: %.1f ha, year %.0f, from %g cm", meter->stats->hectares,
                   floor(meter->subject->source.scene.year), weald_stats_defaults().min_dbh);
        draw_figures(&meter->stats->all, is_current ? UI_TEXT : UI_FAINT);
        if (weald_table_grows(world_table(meter->subject))) {
            draw_size_classes(meter);
        }
    }
}

/* ---- Ages and dated edits ---- */

/* The slider starts just below 0, where the stands are a mosaic. */
static void draw_stand_age(workbench *bench) {
    const double mosaic = -1;
    double age = isnan(bench->stand_age) ? mosaic : bench->stand_age;
    ui_label("stand age", label_width());
    bool is_set = ui_deferred_slider("##age", &age, mosaic, -WEALD_FIRST_YEAR,
                                     age < 0 ? "a mosaic of ages" : "%.0f at year 0", false, -1);
    ui_tooltip("One even-aged stand on all the land; at the far left, stands of many ages");
    bench->stand_age = age < 0 ? NAN : round(age);
    if (is_set) {
        change_setting(&bench->work, "stand_age",
                       age < 0 ? "mosaic" : weald_format("%d", (int)round(age)).text);
    }
}

static weald_string describe(const weald_dated_edit *edit) {
    const weald_treatment *treatment = &edit->treatment;
    weald_string what =
        treatment->kind == WEALD_TREATMENT_SELECT ? weald_format(" %.0f%%", 100 * treatment->share)
        : treatment->kind == WEALD_TREATMENT_REPLANT ? weald_format(" %s", treatment->species)
                                                     : (weald_string){0};
    weald_string where = edit->file ? weald_format("%s", weald_path_leaf(edit->file))
                         : treatment->area.radius > 0
                             ? weald_format("radius %.0f m", treatment->area.radius)
                             : weald_format("%zu corners", treatment->area.count);
    return weald_format("year %d: %s%s, %s", treatment->year, weald_treatment_key(treatment->kind),
                        what.text, where.text);
}

/* The latest first. */
static void draw_dated_edits(editor *work) {
    const size_t most_listed = 100;
    const weald_dated_edit_list *edits = &editor_draft(work)->scene.dated_edits;
    size_t count = edits->count, removed = count;
    for (size_t i = count; i-- > 0 && count - i <= most_listed;) {
        const weald_treatment *treatment = &edits->items[i].treatment;
        ui_begin_group((int)i, true);
        removed = ui_button("×") ? i : removed;
        ui_tooltip("Remove this edit");
        ui_same_line();
        ui_colored(treatment_color(treatment, work->year), "%s", describe(&edits->items[i]).text);
        ui_end_group();
    }
    if (count > most_listed) {
        ui_colored(UI_FAINT, "and %zu earlier ones", count - most_listed);
    }
    if (removed < count) {
        change_by_untreating(work, removed);
    }
}

void stand_page_draw(workbench *bench) {
    editor *work = &bench->work;
    draw_measurements(bench);
    if (!grows(work)) {
        ui_colored(UI_WARNING, "%s", EDITOR_NOTHING_GROWS);
    }
    ui_separator();
    ui_begin_group(0, grows(work));
    draw_stand_age(bench);
    ui_label("play at", label_width());
    ui_deferred_slider("##speed", &bench->film.speed, PLAYBACK_SLOWEST, PLAYBACK_FASTEST,
                       "%.1f years a second", true, -1);
    ui_end_group();
    draw_dated_edits(work);
}
