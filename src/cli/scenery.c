#include "cli/scenery.h"

static const char *read_camera(const char *text, void *target) {
    static const char *const names[WEALD_VIEW_COUNT] = {"top", "overview", "ridge", "ground"};
    const double furthest = 1e8; /* Metres. */
    shoot_options *shoot = target;
    int named = read_word(text, names, WEALD_VIEW_COUNT);
    shoot->is_placed = named < 0;
    if (!shoot->is_placed) {
        shoot->viewpoint = named;
        return NULL;
    }
    double *place = shoot->placement;
    bool right = read_numbers(text, ',', place, 5) == 5 &&
                 hypot(hypot(place[0], place[1]), place[2]) < furthest && fabs(place[4]) <= 90;
    return right ? NULL
                 : "top, overview, ridge, ground or X,Y,Z,YAW,PITCH in metres and degrees, with a "
                   "pitch from -90 to 90";
}

static const char *read_sun(const char *text, void *target) {
    double angles[2];
    if (read_numbers(text, ',', angles, 2) != 2 || angles[1] < 1 || angles[1] > 90) {
        return "AZIMUTH,ELEVATION in degrees, with an elevation from 1 to 90";
    }
    *(weald_daylight *)target = weald_daylight_at(fmod(angles[0], 360), angles[1]);
    return NULL;
}

static const char *read_quality(const char *text, void *target) {
    static const char *const names[QUALITY_COUNT] = {"low", "medium", "high", "auto"};
    int named = read_word(text, names, QUALITY_COUNT);
    *(quality_name *)target = weald_max(named, 0);
    return named >= 0 ? NULL : "low, medium, high or auto";
}

static const char *read_wind_speed(const char *text, void *target) {
    double speed;
    if (read_not_negative(text, &speed) || speed > 100) {
        return "a speed from 0 to 100 m/s";
    }
    *(float *)target = (float)speed;
    return NULL;
}

void scenery_add_flags(cli_scenery *scenery, quality_name quality, flag_set *flags) {
    shoot_options *shoot = &scenery->shoot;
    woods_add_flags(&scenery->woods, flags);
    *shoot = shoot_defaults(quality);
    flags_add(flags, "--size", "WxH", read_size, shoot->size, "pixels (default: 1280x720)");
    flags_add(flags, "--camera", "WHERE", read_camera, shoot,
              "top, overview (the default), ridge, ground, or X,Y,Z,YAW,PITCH");
    flags_add(flags, "--sun", "AZIMUTH,ELEVATION", read_sun, &shoot->daylight,
              "degrees, clockwise from north and up (default: 250,36)");
    flags_add(flags, "--wind", "M_PER_S", read_wind_speed, &shoot->wind.speed,
              "the wind's mean speed (default: a breeze)");
    flags_add(flags, "--quality", "LEVEL", read_quality, &shoot->quality,
              quality == QUALITY_AUTO
                  ? "low, medium, high, or auto (the default), which holds a frame rate"
                  : "low, medium or high (the default)");
    model_add_flags(&scenery->model, flags);
}

bool scenery_load(cli_scenery *scenery, invocation *call) {
    scenery->shoot.region = scenery->woods.region;
    return woods_load(&scenery->woods, call);
}
