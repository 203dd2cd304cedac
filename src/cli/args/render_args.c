#include "cli/args/render_args.h"

#include "viewer/editor/view_settings.h"

static const char *read_quality(const char *text, void *target) {
    static const char *const names[QUALITY_COUNT] = {"low", "medium", "high", "auto"};
    int named = read_word(text, names, QUALITY_COUNT);
    *(quality_name *)target = weald_max(named, 0);
    return named >= 0 ? NULL : "low, medium, high or auto";
}

void render_args_add_flags(render_args *args, quality_name quality, flag_set *flags) {
    render_options *session = &args->session;
    terrain_args *terrain = &args->forest.terrain;
    forest_args_add_flags(&args->forest, flags);
    *session = render_defaults(quality);
    flags_add(flags, "--size", "WxH", read_size, session->size, "pixels (default: 1280x720)");
    terrain_args_add_setting(terrain, flags, "--camera", "WHERE",
                             "top, overview (the default), ridge, ground, or X,Y,Z,YAW,PITCH");
    terrain_args_add_setting(terrain, flags, "--sun", "AZIMUTH,ELEVATION",
                             "degrees, clockwise from north and up (default: 250,36)");
    terrain_args_add_setting(terrain, flags, "--wind", "M_PER_S",
                             "the wind's mean speed (default: 5)");
    terrain_args_add_setting(terrain, flags, "--wind-from", "DEGREES",
                             "its bearing, clockwise from north (default: 250)");
    flags_add(flags, "--quality", "LEVEL", read_quality, &session->quality,
              quality == QUALITY_AUTO
                  ? "low, medium, high, or auto (the default), which holds a frame rate"
              : quality == QUALITY_HIGH ? "low, medium or high (the default)"
                                        : "low, medium (the default) or high");
}

bool render_args_plant(render_args *args, invocation *call) {
    if (!forest_args_plant(&args->forest, call)) {
        return false;
    }
    args->session.region = args->forest.region;
    const terrain_args *terrain = &args->forest.terrain;
    view_settings_apply(&terrain->scene.view_settings, terrain->terrain, &args->session);
    return true;
}

bool render_args_load(render_args *args, invocation *call) {
    return terrain_args_read_scene(&args->forest.terrain, call) && render_args_plant(args, call);
}
