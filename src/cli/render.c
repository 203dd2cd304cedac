/* weald render: one picture or many, with no display. */
#include "cli/args/model_args.h"
#include "cli/args/render_args.h"
#include "cli/frame_sequence.h"
#include "cli/inputs.h"
#include "project/census.h"
#include "render/display.h"
#include "viewer/cameras/empty_view.h"

static bool report(const render_options *options, const weald_view *view, const char *path,
                   invocation *call) {
    const double camera[5] = {view->eye[0], view->eye[1], view->eye[2], view->yaw * 180 / GLM_PI,
                              view->pitch * 180 / GLM_PI};
    if (!call->json) {
        printf("wrote %s: %dx%d, --camera %.1f,%.1f,%.1f,%.1f,%.1f\n", path, options->size[0],
               options->size[1], camera[0], camera[1], camera[2], camera[3], camera[4]);
        return true;
    }
    cJSON *result = cJSON_CreateObject();
    cJSON_AddStringToObject(result, "file", path);
    cJSON_AddItemToObject(result, "size", cJSON_CreateIntArray(options->size, 2));
    cJSON_AddItemToObject(result, "camera", cJSON_CreateDoubleArray(camera, 5));
    return print_json(result, &call->error);
}

static bool note_absences(const forest_args *forest, invocation *call) {
    const size_t most_counted = 200000;
    weald_census census;
    if (!weald_census_take(&census, &forest->terrain.scene, forest->forest, forest->region,
                           most_counted, &call->context, &call->error)) {
        return false;
    }
    weald_census_note_absences(&census, &forest->terrain.scene, forest->forest, forest->region,
                               &call->context);
    return true;
}

static bool render_forest(render_args *args, frame_sequence *sequence, double time,
                          const char *path, invocation *call) {
    weald_error *error = &call->error;
    render_options *options = &args->session;
    options->quality = options->quality == QUALITY_AUTO ? QUALITY_HIGH : options->quality;

    quality_level quality = quality_of(options->quality);
    int samples = framebuffer_samples(options->size[0], options->size[1],
                                      options->quality == QUALITY_LOW ? 1 : 2);
    quality.resolution = samples;

    display screen = {0};
    render_session session = {0};
    weald_view view;
    bool ready = terrain_args_read_scene(&args->forest.terrain, call);
    frame_sequence_settle_years(sequence, &args->forest.terrain.scene);
    /* A species that the first year of a time-lapse lacks may well come later. */
    ready =
        ready && render_args_plant(args, call) &&
        (sequence->frames > 0 ? frame_sequence_check_frames(sequence, &args->forest, path, error)
                              : inputs_of_forest_args_are_spared(&args->forest, path, error)) &&
        (sequence->motion == FRAME_SEQUENCE_YEARS || note_absences(&args->forest, call)) &&
        display_open_offscreen(&screen, error) &&
        render_session_open(&session, args->forest.forest, options, &call->context, error) &&
        render_session_first_view(&session, options, &view, error);
    if (ready) {
        if (options->is_placed) {
            note_empty_view(&session.landscape, &view, &call->context);
        }
        forest_request shot = forest_request_of(&view, quality);
        shot.wind = options->wind;
        shot.time = time;
        ready = sequence->frames > 0
                    ? frame_sequence_render(sequence, args, &session, &shot, path, call)
                    : forest_settle(session.renderer, &shot, error) &&
                          forest_draw(session.renderer, &shot, &session.target, error) &&
                          framebuffer_save(&session.target, samples, path, error) &&
                          report(options, &view, path, call);
    }
    render_session_close(&session);
    display_close(&screen);
    forest_args_free(&args->forest);
    return ready;
}

static exit_status run_render(invocation *call) {
    render_args args;
    model_args model;
    frame_sequence sequence;
    const char *path = "forest.png";
    double time = 0;
    render_args_add_flags(&args, QUALITY_HIGH, &call->flags);
    model_add_flags(&model, &call->flags);
    flags_add(&call->flags, "--time", "SECONDS", read_not_negative, &time,
              "show the trees as the wind holds them then (default: 0)");
    flags_add(&call->flags, "-o", "FILE.png", read_text, &path,
              "the picture (default: forest.png), or the frames' folder");
    frame_sequence_add_flags(&sequence, &call->flags);
    call_parse(call);
    if (model_check(&model, call) != STATUS_DONE ||
        frame_sequence_check(&sequence, path, model.name != NULL, call) != STATUS_DONE) {
        return STATUS_WRONG_CALL;
    }
    if (!(sequence.frames > 0 ? weald_output_check_folder : weald_output_check)(path,
                                                                                &call->error)) {
        return STATUS_FAILED;
    }
    return status_of(model.name ? model_render(&model, args.session.size, path, call)
                                : render_forest(&args, &sequence, time, path, call));
}

const cli_command render_command = {
    .name = "render",
    .summary = "Draw a picture of the forest, or numbered frames; needs no display.",
    .example = "weald render --camera ground --wind 10 --time 3 -o ground.png",
    .run = run_render,
};
