/* Between a scene's camera, sun and wind, and the viewer's. */
#pragma once

#include "project/scene.h"
#include "viewer/render_session.h"

/* With the viewer's own sun and wind, where the scene names none. */
weald_view_settings view_settings_completed(const weald_view_settings *view_settings);

/* A scene's sun and wind are bearings from true north, and the viewer's from the terrain's y axis.
 */
void view_settings_apply(const weald_view_settings *view_settings, const weald_terrain *terrain,
                         render_options *options);

weald_daylight view_settings_daylight(const weald_view_settings *view_settings,
                                      const weald_terrain *terrain);

/* Takes the view as its camera, to the millimetre and the thousandth of a degree. */
void view_settings_place(weald_view_settings *view_settings, const weald_view *view);

static inline double to_thousandths(double number) {
    return round(number * 1000) / 1000;
}

void view_settings_take_camera(weald_view_settings *view_settings, const weald_view_settings *from);
