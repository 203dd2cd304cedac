/* A camera that circles a point: drag to turn, drag with another button to pan, scroll to zoom. */
#pragma once

#include "graph/graph.h"

typedef union SDL_Event SDL_Event; /* A build without the viewer has no SDL. */

typedef struct {
    double target[3];
    double distance;
    double yaw, pitch; /* As in weald_view. */
} orbit_camera;

/* The orbit that has this view, with its target `distance` ahead. */
orbit_camera orbit_from_view(const weald_view *view, double distance);
weald_view orbit_view(const orbit_camera *orbit, int width, int height);

/* The unit direction through a pixel, from the top left. */
vec3s view_ray(const weald_view *view, double x, double y);

/* By a drag of so many pixels. */
void orbit_turn(orbit_camera *orbit, int right, int down);

/* Finds the distance to what lies along a ray from the eye; INFINITY if nothing does. */
typedef double orbit_probe(void *user, const double eye[3], vec3s direction);

/* Follows the mouse, and says whether the camera moved. It zooms towards what is under the cursor,
 * as `probe` finds it; with no probe, that is taken to be as far as the target. */
bool orbit_follow(orbit_camera *orbit, const SDL_Event *event, const weald_view *view,
                  orbit_probe *probe, void *user);
