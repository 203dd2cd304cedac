/* The sun, the sky and the air between. Colours are linear. */
#pragma once

#include "core/maths.h"

typedef struct {
    double azimuth, elevation; /* The sun's, in degrees: clockwise from north, above the horizon. */
    vec3s to_sun;              /* Unit: east, north, up. */
    vec3s sun;                 /* What a white surface that faces the sun gives back. */
    vec3s sky;                 /* The same of the sky, for a level surface in the open. */
    vec3s zenith, horizon;     /* The sky as it is seen. Distant things fade to the horizon's. */
    float visibility;          /* Metres of air that hide half of what is behind them. */
} weald_daylight;

weald_daylight weald_daylight_at(double azimuth, double elevation);

/* An afternoon sun, from the west-south-west. */
weald_daylight weald_daylight_defaults(void);

/* Metres at which the air hides half of what is seen from `altitude` metres over the ground. */
static inline float weald_daylight_visibility(const weald_daylight *light, float altitude) {
    const float thinning = 700; /* Metres up, from where one sees twice as far. */
    return light->visibility * (1 + altitude / thinning);
}
