/* Each turn of the wheel anchors the camera in the node that it heads for, so the camera's own
 * numbers stay small however deep it goes. */
#include "viewer/cameras/model_camera.h"

#include "graph/visitor.h"

static const double START_YAW = 28 * GLM_PI / 180, START_PITCH = -30 * GLM_PI / 180;
static const double START_DISTANCE = 1.25; /* In diagonals of the node in view. */
static const double LONGEST_REACH = 1e4;   /* In the anchor's units: past it, the anchor rises. */
static const double HORIZON = 100;         /* In focus distances. */
static const double FOCUS_SECONDS = 0.3;

bool model_camera_start(model_camera *camera, weald_shape_model *shape_model, int depth,
                        weald_error *error) {
    weald_box box;
    if (!weald_shape_model_dive(shape_model, depth, &camera->anchor, &box, error)) {
        return false;
    }
    camera->focus = START_DISTANCE * weald_box_diagonal(&box);
    camera->orbit =
        (orbit_camera){.distance = camera->focus, .yaw = START_YAW, .pitch = START_PITCH};
    for (int axis = 0; axis < 3; axis++) {
        camera->orbit.target[axis] = (box.min[axis] + box.max[axis]) / 2;
    }
    return true;
}

void model_camera_free(model_camera *camera) {
    free(camera->anchor.items);
}

weald_frame model_camera_frame(const model_camera *camera, int width, int height) {
    return (weald_frame){
        .view = orbit_view(&camera->orbit, width, height),
        .anchor = &camera->anchor,
        .horizon = HORIZON * camera->focus,
    };
}

/* Carries the camera from `old` to its anchor, and returns what lengths were multiplied by. */
static double carry_from(model_camera *camera, const weald_address *old) {
    double stretch = weald_carry_point(old, &camera->anchor, camera->orbit.target);
    camera->orbit.distance *= stretch;
    camera->focus *= stretch;
    return stretch;
}

/* Anchors the camera in the node that was hit, and gives the hit's distance in its units. */
static bool anchor_at(model_camera *camera, weald_hit *hit, weald_error *error) {
    weald_address old = camera->anchor, fresh = {0};
    if (!weald_node_address(hit->node, &fresh, error)) {
        free(fresh.items);
        return false;
    }
    camera->anchor = fresh;
    hit->distance *= carry_from(camera, &old);
    free(old.items);
    return true;
}

static void raise_anchor(model_camera *camera) {
    while (camera->anchor.count > 0 && camera->orbit.distance > LONGEST_REACH) {
        weald_address old = camera->anchor;
        camera->anchor.count--;
        carry_from(camera, &old);
    }
}

static double distance_of_hit(void *hit, const double eye[3], vec3s direction) {
    (void)eye;
    (void)direction;
    return ((const weald_hit *)hit)->distance;
}

bool model_camera_follow(model_camera *camera, weald_graph *graph, const SDL_Event *event,
                         const int size[2], weald_error *error) {
    weald_frame frame = model_camera_frame(camera, size[0], size[1]);
    weald_hit hit = {.distance = INFINITY};
    if (event->type == SDL_MOUSEWHEEL &&
        !weald_graph_pick(graph, &frame, event->wheel.mouseX, event->wheel.mouseY, &hit, error)) {
        return false;
    }
    if (hit.node && !anchor_at(camera, &hit, error)) {
        return false;
    }
    weald_view view = orbit_view(&camera->orbit, size[0], size[1]);
    orbit_follow(&camera->orbit, event, &view, distance_of_hit, &hit);
    raise_anchor(camera);
    return true;
}

void model_camera_refocus(model_camera *camera, double elapsed) {
    camera->focus *= pow(camera->orbit.distance / camera->focus, fmin(elapsed / FOCUS_SECONDS, 1));
}
