#include "cli/scenery.h"

#include "viewer/editor/outlook.h"

static const char *read_quality(const char *text, void *target) {
    static const char *const names[QUALITY_COUNT] = {"low", "medium", "high", "auto"};
    int named = read_word(text, names, QUALITY_COUNT);
    *(quality_name *)target = weald_max(named, 0);
    return named >= 0 ? NULL : "low, medium, high or auto";
}

void scenery_add_flags(cli_scenery *scenery, quality_name quality, flag_set *flags) {
    shoot_options *shoot = &scenery->shoot;
    cli_land *land = &scenery->woods.land;
    woods_add_flags(&scenery->woods, flags);
    *shoot = shoot_defaults(quality);
    flags_add(flags, "--size", "WxH", read_size, shoot->size, "pixels (default: 1280x720)");
    land_add_setting(land, flags, "--camera", "WHERE",
                     "top, overview (the default), ridge, ground, or X,Y,Z,YAW,PITCH");
    land_add_setting(land, flags, "--sun", "AZIMUTH,ELEVATION",
                     "degrees, clockwise from north and up (default: 250,36)");
    land_add_setting(land, flags, "--wind", "M_PER_S", "the wind's mean speed (default: 5)");
    land_add_setting(land, flags, "--wind-from", "DEGREES",
                     "its bearing, clockwise from north (default: 250)");
    flags_add(flags, "--quality", "LEVEL", read_quality, &shoot->quality,
              quality == QUALITY_AUTO
                  ? "low, medium, high, or auto (the default), which holds a frame rate"
              : quality == QUALITY_HIGH ? "low, medium or high (the default)"
                                        : "low, medium (the default) or high");
}

bool scenery_load(cli_scenery *scenery, invocation *call) {
    if (!woods_load(&scenery->woods, call)) {
        return false;
    }
    scenery->shoot.region = scenery->woods.region;
    const cli_land *land = &scenery->woods.land;
    outlook_apply(&land->scene.outlook, land->terrain, &scenery->shoot);
    return true;
}
