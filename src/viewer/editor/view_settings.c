#include "viewer/editor/view_settings.h"

#include "terrain/terrain.h"

#include <assert.h>
#include <string.h>

static_assert((int)WEALD_NAMED_CAMERAS == (int)WEALD_VIEW_COUNT, "a scene names every viewpoint");

/* The wind's direction is where it blows to, anticlockwise from east. */
static const double BEARING_OF_EASTWARD_WIND = 270;

weald_view_settings view_settings_completed(const weald_view_settings *view_settings) {
    weald_view_settings whole = *view_settings;
    weald_daylight daylight = weald_daylight_defaults();
    weald_wind wind = weald_wind_defaults();
    if (isnan(whole.sun[0])) {
        whole.sun[0] = daylight.azimuth;
        whole.sun[1] = daylight.elevation;
    }
    if (isnan(whole.wind_speed)) {
        whole.wind_speed = wind.speed;
    }
    if (isnan(whole.wind_from)) {
        whole.wind_from = to_thousandths(BEARING_OF_EASTWARD_WIND - glm_deg(wind.direction));
    }
    return whole;
}

void view_settings_apply(const weald_view_settings *view_settings, const weald_terrain *terrain,
                         render_options *options) {
    weald_view_settings whole = view_settings_completed(view_settings);
    options->is_placed = whole.camera == WEALD_CAMERA_PLACED;
    options->viewpoint = options->is_placed ? WEALD_VIEW_OVERVIEW : (weald_viewpoint)whole.camera;
    memcpy(options->placement, whole.placement, sizeof whole.placement);
    options->daylight = view_settings_daylight(view_settings, terrain);
    options->wind.speed = (float)whole.wind_speed;
    options->wind.direction =
        glm_rad((float)(BEARING_OF_EASTWARD_WIND - whole.wind_from - terrain->north));
}

weald_daylight view_settings_daylight(const weald_view_settings *view_settings,
                                      const weald_terrain *terrain) {
    weald_view_settings whole = view_settings_completed(view_settings);
    return weald_daylight_at(whole.sun[0] + terrain->north, whole.sun[1]);
}

void view_settings_place(weald_view_settings *view_settings, const weald_view *view) {
    const double placement[] = {view->eye[0], view->eye[1], view->eye[2],
                                fmod(view->yaw * 180 / GLM_PI, 360), view->pitch * 180 / GLM_PI};
    view_settings->camera = WEALD_CAMERA_PLACED;
    for (int i = 0; i < WEALD_COUNT(placement); i++) {
        view_settings->placement[i] = to_thousandths(placement[i]);
    }
}

void view_settings_take_camera(weald_view_settings *view_settings,
                               const weald_view_settings *from) {
    view_settings->camera = from->camera;
    memcpy(view_settings->placement, from->placement, sizeof from->placement);
}
