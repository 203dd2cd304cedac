#include "viewer/editor/outlook.h"

#include "terrain/terrain.h"

#include <assert.h>
#include <string.h>

static_assert((int)WEALD_NAMED_CAMERAS == (int)WEALD_VIEW_COUNT, "a scene names every viewpoint");

/* The wind's direction is where it blows to, anticlockwise from east. */
static const double BEARING_OF_EASTWARD_WIND = 270;

weald_outlook outlook_completed(const weald_outlook *outlook) {
    weald_outlook whole = *outlook;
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

void outlook_apply(const weald_outlook *outlook, const weald_terrain *terrain,
                   shoot_options *options) {
    weald_outlook whole = outlook_completed(outlook);
    options->is_placed = whole.camera == WEALD_CAMERA_PLACED;
    options->viewpoint = options->is_placed ? WEALD_VIEW_OVERVIEW : (weald_viewpoint)whole.camera;
    memcpy(options->placement, whole.placement, sizeof whole.placement);
    options->daylight = outlook_daylight(outlook, terrain);
    options->wind.speed = (float)whole.wind_speed;
    options->wind.direction =
        glm_rad((float)(BEARING_OF_EASTWARD_WIND - whole.wind_from - terrain->north));
}

weald_daylight outlook_daylight(const weald_outlook *outlook, const weald_terrain *terrain) {
    weald_outlook whole = outlook_completed(outlook);
    return weald_daylight_at(whole.sun[0] + terrain->north, whole.sun[1]);
}

void outlook_place(weald_outlook *outlook, const weald_view *view) {
    const double placement[] = {view->eye[0], view->eye[1], view->eye[2],
                                fmod(view->yaw * 180 / GLM_PI, 360), view->pitch * 180 / GLM_PI};
    outlook->camera = WEALD_CAMERA_PLACED;
    for (int i = 0; i < WEALD_COUNT(placement); i++) {
        outlook->placement[i] = to_thousandths(placement[i]);
    }
}

void outlook_take_camera(weald_outlook *outlook, const weald_outlook *from) {
    outlook->camera = from->camera;
    memcpy(outlook->placement, from->placement, sizeof from->placement);
}
