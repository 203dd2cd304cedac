/* The pages of the samplers, and of seed, water, weather and quality. */
#include "viewer/editor/panels.h"

#include "project/settings.h"
#include "viewer/editor/changes.h"
#include "viewer/editor/ground_in_view.h"

/* ---- Samplers ---- */

static weald_string format_seconds(double seconds) {
    return seconds < 1 ? weald_format("%.0f ms", 1000 * seconds) : weald_format("%.1f s", seconds);
}

static weald_string format_size(weald_region region) {
    return weald_format("%.0f × %.0f m", region.x1 - region.x0, region.y1 - region.y0);
}

/* A column for each sampler, after one of labels. */
static void draw_figures(const char *label, const weald_string figures[WEALD_SAMPLER_COUNT],
                         uint32_t ink) {
    ui_canvas row = ui_add_canvas(label, ui_em());
    float column = row.size.x / (WEALD_SAMPLER_COUNT + 1);
    ui_draw_text(row.corner, 0, UI_FAINT, label);
    for (int i = 0; i < WEALD_SAMPLER_COUNT; i++) {
        ui_draw_text((ui_point){row.corner.x + ((float)i + 1.5F) * column, row.corner.y}, 0.5F, ink,
                     figures[i].text);
    }
}

static void draw_results(const sampler_comparison *comparison, uint32_t ink) {
    weald_string times[WEALD_SAMPLER_COUNT], plants[WEALD_SAMPLER_COUNT],
        shares[WEALD_SAMPLER_COUNT];
    for (int i = 0; i < WEALD_SAMPLER_COUNT; i++) {
        const sampler_result *result = &comparison->results[i];
        times[i] = plants[i] = shares[i] = (weald_string){"–"};
        if (result->is_known) {
            times[i] = format_seconds(result->seconds);
            plants[i] = format_count(result->grown.plants);
            shares[i] = weald_format("%.1f%%", 100 * result->grown.coverage);
        }
    }
    draw_figures("time", times, ink);
    draw_figures("plants", plants, ink);
    draw_figures("coverage", shares, ink);
}

void samplers_page_draw(workbench *bench) {
    static const char *const hints[WEALD_SAMPLER_COUNT] = {
        "One dart a square metre, each tested against every disk",
        "One point in each cell three radii wide", "Darts on a grid, until no disk fits"};
    editor *work = &bench->work;
    sampler_comparison *comparison = &bench->comparison;
    float width = ui_share_of_row(WEALD_SAMPLER_COUNT + 1);
    ui_label("Plant by", width + ui_em() / 4);
    for (int i = 0; i < WEALD_SAMPLER_COUNT; i++) {
        if (i > 0) {
            ui_same_line();
        }
        if (ui_toggle(WEALD_SAMPLER_NAMES[i], (int)editor_draft(work)->scene.sampler == i, width)) {
            change_setting(work, "sampler", WEALD_SAMPLER_NAMES[i]);
        }
        ui_tooltip(hints[i]);
    }
    bool is_current = sampler_comparison_is_of(comparison, work->shown);
    draw_results(comparison, is_current ? UI_TEXT : UI_FAINT);
    if (comparison->subject) {
        weald_region timed = comparison->region;
        ui_colored(UI_FAINT, "On %s at %.0f, %.0f%s", format_size(timed).text,
                   (timed.x0 + timed.x1) / 2, (timed.y0 + timed.y1) / 2,
                   is_current ? "" : ", before the forest changed");
    }
    if (background_job_is_running(&comparison->job)) {
        if (background_job_draw(&comparison->job, WEALD_SAMPLER_NAMES[comparison->sampler])) {
            background_job_cancel(&comparison->job);
        }
    } else if (ui_toggle("Time all three", false, -1)) {
        sampler_comparison_start(comparison, work->shown, bench->in_view);
    }
    if (comparison->fault.kind != WEALD_ERROR_NONE) {
        ui_colored(UI_WARNING, "%s: %s", WEALD_SAMPLER_NAMES[comparison->sampler],
                   comparison->fault.message);
    }
    ui_colored(UI_FAINT,
               "Outlined: %s of the ground in view (%d m a side at most). Each sampler plants the "
               "table there. "
               "Coverage is the disks' area over the ground's; layers add up.",
               format_size(bench->in_view).text, IN_VIEW_LONGEST_SIDE);
}

/* ---- The world ---- */

static void draw_setting(editor *work, const char *label, const char *key, const char *hint) {
    weald_string value = weald_setting_find(key)->write(&editor_draft(work)->scene);
    ui_label(label, label_width());
    if (ui_field(weald_format("##%s", key).text, value.text, sizeof value.text, hint)) {
        change_setting(work, key, value.text);
    }
}

static void set_numbers(editor *work, const char *key, const double *numbers, int count) {
    change_setting(work, key, weald_spell_numbers(numbers, count).text);
}

static bool dial(const char *label, double *value, double least, double most, const char *format) {
    ui_label(label, label_width());
    return ui_deferred_slider(weald_format("##%s", label).text, value, least, most, format, false,
                              -1);
}

/* The dial starts just below the terrain, where there is no sea. */
static void draw_sea(workbench *bench) {
    weald_grid_range heights = bench->work.shown->maps->height_range;
    double lowest = ceilf(heights.least) - 1;
    double highest = ceilf(heights.greatest);
    double level = isfinite(bench->water_level) ? bench->water_level : lowest;
    bool is_set = dial("water level", &level, lowest, highest,
                       isfinite(bench->water_level) ? "%.1f m" : "no sea (%.1f m)");
    bench->water_level = level > lowest ? level : -INFINITY;
    if (is_set) {
        change_setting(&bench->work, "water_level",
                       level > lowest ? weald_spell_numbers(&level, 1).text : "off");
    }
}

static void draw_weather(editor *work, weald_view_settings *weather) {
    if (dial("wind", &weather->wind_speed, 0, 40, "%.1f m/s")) {
        set_numbers(work, "wind", &weather->wind_speed, 1);
    }
    if (dial("wind from", &weather->wind_from, 0, 360, "%.0f°")) {
        set_numbers(work, "wind_from", &weather->wind_from, 1);
    }
    bool has_turned = dial("sun bearing", &weather->sun[0], 0, 359, "%.0f°");
    if (dial("sun height", &weather->sun[1], 1, 90, "%.0f°") || has_turned) {
        set_numbers(work, "sun", weather->sun, 2);
    }
}

void world_page_draw(workbench *bench) {
    static const char *const qualities[QUALITY_COUNT] = {"low", "medium", "high", "auto"};
    editor *work = &bench->work;
    draw_setting(work, "seed", "seed", "");
    draw_sea(bench);
    draw_weather(work, &bench->weather);
    int quality = bench->quality;
    ui_label("quality", label_width());
    ui_choice("##quality", &quality, qualities, QUALITY_COUNT, -1);
    bench->quality = quality;
    bench->wants_screenshot |= ui_toggle("Screenshot (F12)", false, -1);
    if (editor_draft(work)->scene.terrain.text[0]) {
        ui_separator();
        ui_colored(UI_FAINT, "For a heightmap that does not say:");
        draw_setting(work, "cell size", "cell_size", "metres");
        draw_setting(work, "heights", "height_range", "black, white in metres");
        draw_setting(work, "no data", "no_data", "the value of missing cells");
        draw_setting(work, "encoding", "encoding", "terrain-rgb, terrarium or gsi");
        draw_setting(work, "more tiles", "tiles", "east.tif | north.tif");
    }
}
