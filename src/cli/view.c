/* weald view: the window. */
#include "cli/args/model_args.h"
#include "cli/args/render_args.h"
#include "platform/signals.h"
#include "viewer/editor/recovery.h"
#include "viewer/forest_view.h"

/* A window that a signal or a failure closes cannot ask whether to save. */
static bool run_window(workbench *bench, const render_options *options, int frames,
                       weald_error *error) {
    bench->is_asked_to_end = weald_defer_termination();
    if (!forest_view_run(bench, options, frames, error)) {
        weald_error lesser;
        recovery_save(&bench->work, &bench->asks.view_settings, &lesser);
        return false;
    }
    return !*bench->is_asked_to_end ||
           recovery_save(&bench->work, &bench->asks.view_settings, error);
}

static bool edit_forest(render_args *args, int frames, const weald_context *context,
                        weald_error *error) {
    workbench *bench = weald_allocate(1, sizeof *bench, error);
    if (!bench) {
        return false;
    }
    args->session.region = args->forest.region;
    bool shown = workbench_open(bench, &args->forest.terrain.scene, context, error) &&
                 forest_args_check_region(args->forest.region, bench->work.shown->terrain, error) &&
                 run_window(bench, &args->session, frames, error);
    workbench_close(bench);
    free(bench);
    return shown;
}

static exit_status run_view(invocation *call) {
    render_args args;
    model_args model;
    int frames = 0;
    render_args_add_flags(&args, QUALITY_AUTO, &call->flags);
    model_add_flags(&model, &call->flags);
    flags_add(&call->flags, "--frames", "N", read_count, &frames,
              "close the window after N frames");
    call_parse(call);
    if (model_check(&model, call) != STATUS_DONE) {
        return STATUS_WRONG_CALL;
    }
    if (call->json && !model.name) {
        return call_wrong(call, "--json: the forest's window has no result; it is for --model");
    }
    if (model.name) {
        return status_of(model_view(&model, args.session.size, frames, call));
    }
    /* As the flags left it, so that one scene's code page does not pass to the next that is opened.
     */
    const weald_context context = call->context;
    bool shown = terrain_args_read_scene(&args.forest.terrain, call) &&
                 edit_forest(&args, frames, &context, &call->error);
    forest_args_free(&args.forest);
    return status_of(shown);
}

const cli_command view_command = {
    .name = "view",
    .summary = "Open the forest in a window, and edit it; with no terrain, the built-in valley.",
    .example = "weald view --species alpine --wind 8",
    .run = run_view,
};
