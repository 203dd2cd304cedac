/* Between a scene's camera, sun and wind, and the viewer's. */
#pragma once

#include "project/scene.h"
#include "viewer/shoot.h"

/* With the viewer's own sun and wind, where the scene names none. */
weald_outlook outlook_completed(const weald_outlook *outlook);

void outlook_apply(const weald_outlook *outlook, shoot_options *options);

weald_daylight outlook_daylight(const weald_outlook *outlook);

/* Takes the view as its camera, to the millimetre and the thousandth of a degree. */
void outlook_place(weald_outlook *outlook, const weald_view *view);

static inline double to_thousandths(double number) {
    return round(number * 1000) / 1000;
}
