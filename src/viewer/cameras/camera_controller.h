/* The forest's cameras: orbiting a point, walking on the ground, and flying. */
#pragma once

#include "scene/ground.h"
#include "viewer/cameras/orbit.h"

#include <SDL.h>

typedef enum {
    CAMERA_CONTROLLER_ORBIT,
    CAMERA_CONTROLLER_FLY,
    CAMERA_CONTROLLER_WALK,
    CAMERA_CONTROLLER_MODES
} camera_mode;

typedef struct {
    const weald_ground *ground;
    camera_mode mode;
    orbit_camera orbit; /* Walking and flying, its distance is 0: it turns about the eye. */
    double pace;        /* A factor on the speed, which the wheel sets. */
} camera_controller;

/* Takes this view, in this mode. */
void camera_controller_place(camera_controller *camera, const weald_view *view, camera_mode mode);

/* Both say whether the camera moved. `keys` are SDL's, by scan code. */
bool camera_controller_follow(camera_controller *camera, const SDL_Event *event,
                              const weald_view *view);
bool camera_controller_travel(camera_controller *camera, const Uint8 *keys, double seconds);
