/* What lies over the picture: the overlay's legend, messages and errors, and questions. */
#include "viewer/editor/panels.h"

#include "species/order.h"

#include <string.h>

bool background_job_draw(background_job *job, const char *prefix) {
    double fraction;
    weald_string task = background_job_progress(job, &fraction);
    bool pressed = ui_button("Cancel");
    ui_same_line();
    ui_progress(
        fraction,
        weald_format("%s%s%s %.0f%%", prefix, *prefix ? ": " : "", task.text, 100 * fraction).text);
    return pressed;
}

/* ---- The legend ---- */

void ruler_mark(ruler *scale, float share, const char *label, uint32_t ink) {
    ui_point start = scale->start;
    float width = ui_text_width(label);
    float x = roundf(start.x + (scale->length - 1) * share);
    float left = fmaxf(fminf(x - width / 2, start.x + scale->length - width), start.x);
    if (left >= scale->free_from) {
        float foot = start.y + roundf(ui_em() / 4);
        ui_draw_box((ui_point){x, start.y}, (ui_point){x + 1, foot}, ink);
        ui_draw_text((ui_point){left, foot}, 0, ink, label);
        scale->free_from = left + width + ui_em();
    }
}

static void draw_ramp(weald_scale scale) {
    const int steps = 48;
    float em = ui_em();
    ui_canvas canvas = ui_add_canvas("ramp", 2.1F * em);
    ui_point corner = canvas.corner;
    float foot = corner.y + roundf(0.8F * em);
    for (int i = 0; i < steps; i++) {
        float from = (float)i / (float)steps, to = (float)(i + 1) / (float)steps;
        ui_draw_box((ui_point){corner.x + from * canvas.size.x, corner.y},
                    (ui_point){corner.x + to * canvas.size.x, foot},
                    hex_of(weald_ramp_color(scale.ramp, (from + to) / 2)));
    }
    double ticks[WEALD_MOST_TICKS];
    ruler marks = {{corner.x, foot}, canvas.size.x, corner.x};
    for (int i = 0, count = weald_scale_ticks(scale, ticks); i < count; i++) {
        ruler_mark(&marks, weald_scale_share(scale, (float)ticks[i]),
                   weald_format("%g", ticks[i]).text, UI_TEXT);
    }
}

static void draw_legend(const overlay *drape) {
    const overlay_image *sheet = &drape->image;
    const weald_table *table = world_table(drape->subject);
    int kind = sheet->choice.kind;
    float margin = roundf(ui_em() / 2);
    ui_begin_card("legend", (ui_point){margin, margin}, (ui_point){0, 0},
                  (kind == OVERLAY_DISKS ? 12.0F : 17.0F) * ui_em(), false);
    if (kind == OVERLAY_DISKS) {
        ui_text("disks, of radius");
        for (int rank = 0; rank < table->count; rank++) {
            int i = weald_species_ranked(table, rank);
            const weald_species *species = &table->species[i];
            species_line_draw(draft_color(&drape->subject->source, i), species->name,
                              weald_format("%g m", species->radius).text, UI_TEXT);
        }
    } else if (kind == OVERLAY_DENSITY) {
        ui_text("%s: chance of survival",
                table->species[weald_min(sheet->choice.species, table->count - 1)].name);
        draw_ramp(sheet->scale);
    } else {
        const char *unit = overlay_unit(table, kind);
        ui_text("%s (%s)", overlay_name(table, kind), *unit ? unit : "no unit");
        draw_ramp(sheet->scale);
    }
    ui_end_panel();
}

/* ---- Messages and errors ---- */

/* NULL if there is nothing to say. */
static const weald_reason *absence_of_chosen(const workbench *bench) {
    const editor *work = &bench->work;
    const char *name = editor_species(work)->name;
    int index = count_find(&bench->count, name);
    bool is_known = index >= 0 && bench->count.counted == work->shown;
    bool is_absent = is_known && bench->count.census.counts[index] == 0;
    return is_absent && !bench->hides_panels && !weald_scene_hides(&editor_draft(work)->scene, name)
               ? &bench->count.census.absences[index]
               : NULL;
}

static void draw_fault(const weald_error *fault) {
    if (fault->kind != WEALD_ERROR_NONE) {
        ui_colored(UI_WARNING, "%s", fault->message);
    }
}

static void draw_messages(workbench *bench) {
    editor *work = &bench->work;
    bool is_refusal = work->notice.kind != WEALD_ERROR_NONE;
    bool has_notice = editor_has_notice(work);
    bool has_fault =
        work->fault.kind != WEALD_ERROR_NONE || work->table_fault.kind != WEALD_ERROR_NONE;
    bool is_building = !work->is_year_only && background_job_is_slow(&work->building),
         is_painting = background_job_is_slow(&bench->drape.job);
    const weald_reason *absence = absence_of_chosen(bench);
    if (!has_notice && !has_fault && !is_building && !is_painting && !absence) {
        return;
    }
    float em = ui_em();
    ui_point screen = ui_screen_size();
    ui_begin_card("news", (ui_point){screen.x - em / 2, 2.6F * em}, (ui_point){1, 0},
                  fminf(26 * em, screen.x - em), is_building || is_painting);
    draw_fault(&work->table_fault);
    draw_fault(&work->fault);
    if (has_fault) {
        ui_colored(UI_FAINT, "This is the last good forest.");
    }
    if (has_notice && strcmp(work->notice.message, work->fault.message) != 0) {
        ui_colored(is_refusal ? UI_WARNING : UI_TEXT, "%s", work->notice.message);
    }
    if (absence) {
        ui_colored(UI_WARNING, "%s has %s trees%s: %s.", editor_species(work)->name,
                   bench->count.census.is_estimate ? "few or no" : "no",
                   absence->is_local ? " in the region" : "", absence->text);
    }
    if (is_building && background_job_draw(&work->building, "")) {
        editor_cancel(work);
    } else if (!is_building && is_painting &&
               background_job_draw(&bench->drape.job, overlay_name(world_table(bench->work.shown),
                                                                   bench->overlay_kind))) {
        bench->overlay_kind = OVERLAY_NONE;
    }
    ui_end_panel();
}

/* ---- Questions ---- */

static void draw_question(dialog *asks) {
    dialog_wording wording = dialog_word(asks);
    ui_point screen = ui_screen_size();
    ui_begin_card(weald_format("question %d", asks->asking).text,
                  (ui_point){screen.x / 2, screen.y / 3}, (ui_point){0.5F, 0},
                  fminf(28 * ui_em(), screen.x - ui_em()), true);
    ui_text("%s", wording.text.text);
    ui_reply reply =
        wording.takes_text ? ui_prompt(asks->typed.text, sizeof asks->typed.text) : UI_UNANSWERED;
    draw_fault(&asks->last_error);
    ui_separator();
    const char *labels[] = {
        [ANSWER_YES] = wording.yes, [ANSWER_NO] = wording.no, [ANSWER_CANCEL] = "Cancel"};
    int given = reply == UI_ENTERED ? ANSWER_YES : reply == UI_ESCAPED ? ANSWER_CANCEL : -1;
    for (int i = 0; i < WEALD_COUNT(labels); i++) {
        if (labels[i] &&
            ui_toggle(labels[i], i == ANSWER_YES, ui_share_of_row(wording.no ? 3 : 2))) {
            given = i;
        }
        ui_same_line();
    }
    ui_end_panel();
    if (given >= 0) {
        dialog_answer(asks, given);
    }
}

void notices_draw(workbench *bench) {
    if (bench->drape.image.picture.pixels && bench->drape.subject) {
        draw_legend(&bench->drape);
    }
    draw_messages(bench);
    if (bench->asks.asking != ASK_NOTHING) {
        draw_question(&bench->asks);
    }
}
