/* The forest's cameras: orbiting a point, walking on the ground, and flying. */
#pragma once

#include "scene/forest/ground.h"
#include "viewer/cameras/orbit.h"

#include <SDL.h>

typedef enum { PILOT_ORBIT, PILOT_FLY, PILOT_WALK, PILOT_MODES } pilot_mode;

typedef struct {
    const weald_ground *ground;
    pilot_mode mode;
    orbit_camera orbit; /* Walking and flying, its distance is 0: it turns about the eye. */
    double pace;        /* A factor on the speed, which the wheel sets. */
} pilot;

/* Takes this view, in this mode. */
void pilot_place(pilot *camera, const weald_view *view, pilot_mode mode);

/* Both say whether the camera moved. `keys` are SDL's, by scan code. */
bool pilot_follow(pilot *camera, const SDL_Event *event, const weald_view *view);
bool pilot_travel(pilot *camera, const Uint8 *keys, double seconds);
