/* Between a scene's camera, sun and wind, and the viewer's. */
#pragma once

#include "project/scene.h"
#include "viewer/shoot.h"

/* With the viewer's own sun and wind, where the scene names none. */
weald_outlook outlook_completed(const weald_outlook *outlook);

/* A scene's sun and wind are bearings from true north, and the viewer's from the terrain's y axis.
 */
void outlook_apply(const weald_outlook *outlook, const weald_terrain *terrain,
                   shoot_options *options);

weald_daylight outlook_daylight(const weald_outlook *outlook, const weald_terrain *terrain);

/* Takes the view as its camera, to the millimetre and the thousandth of a degree. */
void outlook_place(weald_outlook *outlook, const weald_view *view);

static inline double to_thousandths(double number) {
    return round(number * 1000) / 1000;
}

void outlook_take_camera(weald_outlook *outlook, const weald_outlook *from);
