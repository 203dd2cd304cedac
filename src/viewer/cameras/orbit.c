#include "viewer/cameras/orbit.h"

#include <SDL.h>

static const double FIELD_OF_VIEW = 50 * GLM_PI / 180;
static const double TURN_PER_PIXEL = 0.005; /* Radians. */
static const double ZOOM_PER_NOTCH = 0.8;

static vec3s to_world(const weald_view *view, vec3s direction) {
    return glms_mat4_mulv3(glms_mat4_transpose(weald_view_rotation(view)), direction, 0);
}

static void move(double place[3], vec3s direction, double distance) {
    for (int axis = 0; axis < 3; axis++) {
        place[axis] += direction.raw[axis] * distance;
    }
}

static vec3s ahead(const weald_view *view) {
    return to_world(view, weald_vec3(0, 0, -1));
}

orbit_camera orbit_from_view(const weald_view *view, double distance) {
    orbit_camera orbit = {
        {view->eye[0], view->eye[1], view->eye[2]}, distance, view->yaw, view->pitch};
    move(orbit.target, ahead(view), distance);
    return orbit;
}

weald_view orbit_view(const orbit_camera *orbit, int width, int height) {
    const double *target = orbit->target;
    weald_view view = {
        {target[0], target[1], target[2]}, orbit->yaw, orbit->pitch, FIELD_OF_VIEW, width, height};
    move(view.eye, ahead(&view), -orbit->distance);
    return view;
}

vec3s view_ray(const weald_view *view, double x, double y) {
    vec3s in_camera = weald_vec3((float)(x - view->width / 2.0), (float)(view->height / 2.0 - y),
                                 (float)-weald_view_focal_length(view));
    return to_world(view, glms_vec3_normalize(in_camera));
}

void orbit_turn(orbit_camera *orbit, int right, int down) {
    orbit->yaw += right * TURN_PER_PIXEL;
    orbit->pitch = fmax(-GLM_PI_2, fmin(GLM_PI_2, orbit->pitch - down * TURN_PER_PIXEL));
}

static void pan(orbit_camera *orbit, const weald_view *view, int right, int down) {
    move(orbit->target, to_world(view, weald_vec3((float)-right, (float)down, 0)),
         orbit->distance / weald_view_focal_length(view));
}

/* Slides the eye along the cursor's ray, so that what is under the cursor stays there. */
static void zoom(orbit_camera *orbit, const weald_view *view, const SDL_MouseWheelEvent *wheel,
                 orbit_probe *probe, void *user) {
    const double least_distance = 0.05;
    const double greatest_distance = 1e7;
    vec3s ray = view_ray(view, wheel->mouseX, wheel->mouseY);
    double depth_share = glms_vec3_dot(ray, ahead(view));
    double reach = probe ? probe(user, view->eye, ray) : INFINITY;
    reach = isfinite(reach) ? reach : orbit->distance / depth_share;
    double remaining =
        fmax(least_distance, fmin(greatest_distance, reach * pow(ZOOM_PER_NOTCH, wheel->y)));
    weald_view moved = *view;
    move(moved.eye, ray, reach - remaining);
    *orbit = orbit_from_view(&moved, remaining * depth_share);
}

bool orbit_follow(orbit_camera *orbit, const SDL_Event *event, const weald_view *view,
                  orbit_probe *probe, void *user) {
    if (event->type == SDL_MOUSEWHEEL) {
        weald_view now = orbit_view(orbit, view->width, view->height);
        zoom(orbit, &now, &event->wheel, probe, user);
        return true;
    }
    if (event->type != SDL_MOUSEMOTION || !event->motion.state) {
        return false;
    }
    if (event->motion.state == SDL_BUTTON_LMASK && !(SDL_GetModState() & KMOD_SHIFT)) {
        orbit_turn(orbit, event->motion.xrel, event->motion.yrel);
    } else {
        pan(orbit, view, event->motion.xrel, event->motion.yrel);
    }
    return true;
}
