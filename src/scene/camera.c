/* The camera, and what it sees of a box. */
#include "scene/camera.h"

double weald_view_focal_length(const weald_view *view) {
    return 0.5 * view->height / tan(0.5 * view->field);
}

/* The normal of a side that leans `half_angle` from the line of sight, against `inward`. */
static void lean_side(const weald_lens *lens, const double inward[3], double sign,
                      double half_angle, double normal[3]) {
    for (int axis = 0; axis < 3; axis++) {
        normal[axis] =
            sign * cos(half_angle) * inward[axis] + sin(half_angle) * lens->forward[axis];
    }
}

weald_lens weald_lens_of(const weald_view *view) {
    double east = sin(view->yaw), north = cos(view->yaw);
    double rise = sin(view->pitch), level = cos(view->pitch);
    weald_lens lens = {
        .right = {north, -east, 0},
        .up = {-east * rise, -north * rise, level},
        .forward = {east * level, north * level, rise},
        .focal_length = weald_view_focal_length(view),
        .width = view->width,
        .height = view->height,
    };
    double half_across = atan(0.5 * view->width / lens.focal_length);
    lean_side(&lens, lens.right, 1, half_across, lens.sides[0]);
    lean_side(&lens, lens.right, -1, half_across, lens.sides[1]);
    lean_side(&lens, lens.up, 1, 0.5 * view->field, lens.sides[2]);
    lean_side(&lens, lens.up, -1, 0.5 * view->field, lens.sides[3]);
    return lens;
}

mat4s weald_view_rotation(const weald_view *view) {
    weald_lens lens = weald_lens_of(view);
    mat4s rotation = glms_mat4_identity();
    for (int axis = 0; axis < 3; axis++) {
        rotation.raw[axis][0] = (float)lens.right[axis];
        rotation.raw[axis][1] = (float)lens.up[axis];
        rotation.raw[axis][2] = (float)-lens.forward[axis];
    }
    return rotation;
}

void weald_lens_ray(const weald_lens *lens, double x, double y, double direction[3]) {
    double across = (x - 0.5 * lens->width) / lens->focal_length;
    double above = (0.5 * lens->height - y) / lens->focal_length;
    for (int axis = 0; axis < 3; axis++) {
        direction[axis] = lens->forward[axis] + across * lens->right[axis] + above * lens->up[axis];
    }
}

/* How far the box falls short of the plane through the eye with this inward normal. */
static double gap_to_plane(const double normal[3], const weald_box *box, const double eye[3]) {
    double reach = 0;
    for (int axis = 0; axis < 3; axis++) {
        reach += normal[axis] * ((normal[axis] > 0 ? box->max : box->min)[axis] - eye[axis]);
    }
    return -reach;
}

double weald_lens_gap(const weald_lens *lens, const weald_box *box, const double eye[3]) {
    double widest = gap_to_plane(lens->forward, box, eye);
    for (int side = 0; side < 4; side++) {
        widest = weald_greater(gap_to_plane(lens->sides[side], box, eye), widest);
    }
    return widest;
}

double weald_box_distance(const weald_box *box, const double point[3]) {
    double gaps[3];
    for (int axis = 0; axis < 3; axis++) {
        double below = box->min[axis] - point[axis], above = point[axis] - box->max[axis];
        gaps[axis] = weald_greater(weald_greater(below, above), 0);
    }
    return sqrt(weald_dot(gaps, gaps));
}

double weald_box_diagonal(const weald_box *box) {
    double sides[3];
    weald_subtract(box->max, box->min, sides);
    return sqrt(weald_dot(sides, sides));
}

weald_box weald_box_placed(const weald_box *box, const weald_placement *placement) {
    weald_box placed;
    for (int axis = 0; axis < 3; axis++) {
        placed.min[axis] = placement->offset[axis] + placement->scale * box->min[axis];
        placed.max[axis] = placement->offset[axis] + placement->scale * box->max[axis];
    }
    return placed;
}

double weald_box_raycast(const weald_box *box, const double from[3], const double direction[3]) {
    double entry = -INFINITY, exit = INFINITY;
    for (int axis = 0; axis < 3; axis++) {
        double low = (box->min[axis] - from[axis]) / direction[axis];
        double high = (box->max[axis] - from[axis]) / direction[axis];
        entry = fmax(entry, fmin(low, high));
        exit = fmin(exit, fmax(low, high));
    }
    if (entry > exit || exit < 0) {
        return INFINITY;
    }
    return entry > 0 ? entry : exit;
}
