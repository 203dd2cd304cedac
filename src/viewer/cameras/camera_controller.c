#include "viewer/cameras/camera_controller.h"

#include "lod/viewpoint.h"

static const double WALKING_SPEED = 3; /* m/s. */
static const double SHIFT_SPEEDUP = 4; /* Times as fast, with Shift. */
static const double CLEARANCE = 0.3;   /* Metres that the eye keeps above the ground. */

static double probe_ground(void *user, const double eye[3], vec3s direction) {
    return weald_ground_probe(user, eye, direction);
}

static weald_view view_of(const camera_controller *camera) {
    return orbit_view(&camera->orbit, 1, 1);
}

static double altitude_of(const camera_controller *camera) {
    weald_view view = view_of(camera);
    return view.eye[2] - weald_ground_level(camera->ground, view.eye[0], view.eye[1]);
}

static void keep_above_ground(camera_controller *camera) {
    double *target = camera->orbit.target;
    if (camera->mode == CAMERA_CONTROLLER_WALK) {
        weald_region region = camera->ground->region;
        target[0] = fmin(fmax(target[0], region.x0), region.x1);
        target[1] = fmin(fmax(target[1], region.y0), region.y1);
        target[2] += WEALD_EYE_HEIGHT - altitude_of(camera);
    } else {
        target[2] += fmax(CLEARANCE - altitude_of(camera), 0);
    }
}

void camera_controller_place(camera_controller *camera, const weald_view *view, camera_mode mode) {
    camera->mode = mode;
    camera->pace = 1;
    camera->orbit = orbit_from_view(view, 0);
    if (mode == CAMERA_CONTROLLER_ORBIT) {
        double reach = weald_ground_probe(camera->ground, view->eye,
                                          view_ray(view, view->width / 2.0, view->height / 2.0));
        camera->orbit =
            orbit_from_view(view, isfinite(reach) ? reach : 20 + 2 * fabs(altitude_of(camera)));
    }
    keep_above_ground(camera);
}

bool camera_controller_follow(camera_controller *camera, const SDL_Event *event,
                              const weald_view *view) {
    if (camera->mode != CAMERA_CONTROLLER_ORBIT && event->type == SDL_MOUSEWHEEL) {
        camera->pace = fmin(fmax(camera->pace * pow(1.25, event->wheel.y), 0.05), 50);
        return false;
    }
    if (camera->mode != CAMERA_CONTROLLER_ORBIT && event->type == SDL_MOUSEMOTION &&
        event->motion.state) {
        orbit_turn(&camera->orbit, event->motion.xrel, event->motion.yrel);
        return true;
    }
    bool moved = orbit_follow(&camera->orbit, event, view, probe_ground, (void *)camera->ground);
    keep_above_ground(camera);
    return moved;
}

static int axis_of(const Uint8 *keys, SDL_Scancode more, SDL_Scancode less) {
    return keys[more] - keys[less];
}

/* A point that is off the terrain already may come back, but goes no farther. */
static void stop_at_edges(double *point, const double *before, weald_region region) {
    point[0] = fmin(fmax(point[0], fmin(region.x0, before[0])), fmax(region.x1, before[0]));
    point[1] = fmin(fmax(point[1], fmin(region.y0, before[1])), fmax(region.y1, before[1]));
}

bool camera_controller_travel(camera_controller *camera, const Uint8 *keys, double seconds) {
    int ahead = axis_of(keys, SDL_SCANCODE_W, SDL_SCANCODE_S) +
                axis_of(keys, SDL_SCANCODE_UP, SDL_SCANCODE_DOWN);
    int right = axis_of(keys, SDL_SCANCODE_D, SDL_SCANCODE_A) +
                axis_of(keys, SDL_SCANCODE_RIGHT, SDL_SCANCODE_LEFT);
    int up = axis_of(keys, SDL_SCANCODE_PAGEUP, SDL_SCANCODE_PAGEDOWN);
    if (!ahead && !right && !up) {
        return false;
    }
    orbit_camera *orbit = &camera->orbit;
    /* The higher, the faster, so that the ground passes at one pace. */
    double speed = camera->mode == CAMERA_CONTROLLER_WALK
                       ? WALKING_SPEED
                       : 2 * WALKING_SPEED + 0.8 * altitude_of(camera);
    double step = speed * seconds * camera->pace *
                  (keys[SDL_SCANCODE_LSHIFT] || keys[SDL_SCANCODE_RSHIFT] ? SHIFT_SPEEDUP : 1);
    double climb = camera->mode == CAMERA_CONTROLLER_FLY ? orbit->pitch : 0;
    const double before[2] = {orbit->target[0], orbit->target[1]};
    orbit->target[0] += step * (ahead * sin(orbit->yaw) * cos(climb) + right * cos(orbit->yaw));
    orbit->target[1] += step * (ahead * cos(orbit->yaw) * cos(climb) - right * sin(orbit->yaw));
    orbit->target[2] += step * (ahead * sin(climb) + up);
    if (camera->mode == CAMERA_CONTROLLER_ORBIT) {
        stop_at_edges(orbit->target, before, camera->ground->region);
    }
    keep_above_ground(camera);
    return true;
}
