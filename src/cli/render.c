/* weald render: one picture or many, with no display. */
#include "cli/inputs.h"
#include "cli/model.h"
#include "cli/reel.h"
#include "cli/scenery.h"
#include "project/census.h"
#include "render/display.h"
#include "viewer/cameras/blind_view.h"

static bool report(const shoot_options *options, const weald_view *view, const char *path,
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

static bool note_absences(const cli_woods *woods, invocation *call) {
    const size_t most_counted = 200000;
    weald_census census;
    if (!weald_census_take(&census, &woods->land.scene, woods->forest, woods->region, most_counted,
                           &call->context, &call->error)) {
        return false;
    }
    woods_note_absences(woods, &census, &call->context);
    return true;
}

static bool render_forest(cli_scenery *scenery, const cli_reel *reel, double time, const char *path,
                          invocation *call) {
    weald_error *error = &call->error;
    shoot_options *options = &scenery->shoot;
    options->quality = options->quality == QUALITY_AUTO ? QUALITY_HIGH : options->quality;

    quality_level quality = quality_of(options->quality);
    int samples =
        film_samples(options->size[0], options->size[1], options->quality == QUALITY_LOW ? 1 : 2);
    quality.resolution = samples;

    display screen = {0};
    forest_shoot shoot = {0};
    weald_view view;
    bool ready = scenery_load(scenery, call) &&
                 (reel->frames > 0 ? reel_check_frames(reel, &scenery->woods, path, error)
                                   : inputs_of_woods_are_spared(&scenery->woods, path, error)) &&
                 note_absences(&scenery->woods, call) && display_open_offscreen(&screen, error) &&
                 shoot_open(&shoot, scenery->woods.forest, options, &call->context, error) &&
                 shoot_first_view(&shoot, options, &view, error);
    if (ready) {
        if (options->is_placed) {
            note_blind_view(&shoot.landscape, &view, &call->context);
        }
        forest_shot shot = forest_shot_of(&view, quality);
        shot.wind = options->wind;
        shot.time = time;
        ready = reel->frames > 0 ? reel_shoot(reel, &shoot, &shot, path, call)
                                 : forest_settle(shoot.renderer, &shot, error) &&
                                       forest_draw(shoot.renderer, &shot, &shoot.target, error) &&
                                       film_save(&shoot.target, samples, path, error) &&
                                       report(options, &view, path, call);
    }
    shoot_close(&shoot);
    display_close(&screen);
    woods_free(&scenery->woods);
    return ready;
}

static exit_status run_render(invocation *call) {
    cli_scenery scenery;
    cli_model model;
    cli_reel reel;
    const char *path = "forest.png";
    double time = 0;
    scenery_add_flags(&scenery, QUALITY_HIGH, &call->flags);
    model_add_flags(&model, &call->flags);
    flags_add(&call->flags, "--time", "SECONDS", read_not_negative, &time,
              "show the trees as the wind holds them then (default: 0)");
    flags_add(&call->flags, "-o", "FILE.png", read_text, &path,
              "the picture (default: forest.png), or the frames' folder");
    reel_add_flags(&reel, &call->flags);
    call_parse(call);
    if (model_check(&model, call) != STATUS_DONE ||
        reel_check(&reel, path, model.name != NULL, call) != STATUS_DONE) {
        return STATUS_WRONG_CALL;
    }
    if (!(reel.frames > 0 ? weald_output_check_folder : weald_output_check)(path, &call->error)) {
        return STATUS_FAILED;
    }
    return status_of(model.name ? model_render(&model, scenery.shoot.size, path, call)
                                : render_forest(&scenery, &reel, time, path, call));
}

const cli_command render_command = {
    .name = "render",
    .summary = "Draw a picture of the forest, or numbered frames; needs no display.",
    .example = "weald render --camera ground --wind 10 --time 3 -o ground.png",
    .run = run_render,
};
