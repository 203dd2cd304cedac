/* weald bench edits: how soon an edit shows. */
#include "bench/edits.h"
#include "cli/args/render_args.h"
#include "render/display.h"
#include "viewer/editor/view_settings.h"

static bool report_as_json(const edit_timings *timings, weald_error *error) {
    cJSON *list = cJSON_CreateArray();
    for (const edit_times *edit = timings->edits; edit < timings->edits + EDIT_TRIALS; edit++) {
        cJSON *entry = cJSON_CreateObject();
        cJSON_AddItemToArray(list, entry);
        cJSON_AddStringToObject(entry, "edit", edit->name);
        cJSON_AddNumberToObject(entry, "frame_ms", 1000 * timings->frame);
        cJSON_AddNumberToObject(entry, "first_ms", 1000 * edit->first);
        cJSON_AddNumberToObject(entry, "all_ms", 1000 * edit->all);
        cJSON_AddNumberToObject(entry, "longest_frame_ms", 1000 * edit->longest_frame);
    }
    return print_json(list, error);
}

static void print_time(double seconds, double frame) {
    printf("%18s", isnan(seconds)
                       ? "not in view"
                       : weald_format("%.1f (%.0f ms)", seconds / frame, 1000 * seconds).text);
}

static bool report_as_text(const edit_timings *timings) {
    printf("In frames of %.0f ms, from the mouse's release:\n\n", 1000 * timings->frame);
    printf("%-14s%18s%18s%18s\n", "edit", "first shown", "all shown", "longest frame");
    for (const edit_times *edit = timings->edits; edit < timings->edits + EDIT_TRIALS; edit++) {
        printf("%-14s", edit->name);
        print_time(edit->first, timings->frame);
        print_time(edit->all, timings->frame);
        print_time(edit->longest_frame, timings->frame);
        putchar('\n');
    }
    return true;
}

static bool time_edits(render_args *args, edit_timings *timings, invocation *call) {
    const weald_scene *scene = &args->forest.terrain.scene;
    editor work;
    display screen = {0};
    args->session.region = args->forest.region;
    bool timed = editor_open(&work, scene, &call->context, &call->error);
    if (timed) {
        view_settings_apply(&scene->view_settings, work.shown->terrain, &args->session);
    }
    timed = timed && display_open_offscreen(&screen, &call->error) &&
            edit_bench_run(&work, &args->session, timings, &call->error);
    display_close(&screen);
    editor_close(&work);
    return timed;
}

static exit_status run_bench_edits(invocation *call) {
    render_args args;
    render_args_add_flags(&args, QUALITY_MEDIUM, &call->flags);
    call_parse(call);
    edit_timings timings;
    bool timed = terrain_args_read_scene(&args.forest.terrain, call) &&
                 time_edits(&args, &timings, call) &&
                 (call->json ? report_as_json(&timings, &call->error) : report_as_text(&timings));
    forest_args_free(&args.forest);
    return status_of(timed);
}

const cli_command bench_edits_command = {
    .name = "bench edits",
    .summary = "Time how soon an edit shows, in frames.",
    .example = "weald bench edits --camera ground",
    .run = run_bench_edits,
};
