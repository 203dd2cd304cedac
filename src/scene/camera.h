/* The camera, and what it sees of a box. */
#pragma once

#include "core/maths.h"
#include "core/vec3d.h"
#include "weald.h"

/* A perspective camera, z up. */
typedef struct {
    double eye[3];     /* In the root's axes, or the anchor's if the frame has one. */
    double yaw, pitch; /* Radians: clockwise from north (+y), and above the horizon. */
    double field;      /* The vertical field of view, in radians. */
    int width, height; /* Pixels. */
} weald_view;

/* Turns the world's axes into the camera's: x right, y up, looking along -z. */
mat4s weald_view_rotation(const weald_view *view);

/* Pixels for each unit of size at one unit of distance. */
double weald_view_focal_length(const weald_view *view);

/* A view without its eye. Placements never turn, so one lens serves every node's axes. */
typedef struct {
    double right[3], up[3], forward[3];
    double sides[4][3]; /* The frustum's inward unit normals. */
    double focal_length;
    int width, height;
} weald_lens;

weald_lens weald_lens_of(const weald_view *view);

/* A point before the divide: it shows x / depth pixels from the left, y / depth from the top. */
typedef struct {
    double x, y, depth;
} weald_projected;

/* `offset` is from the eye. The result is linear in it. */
static inline weald_projected weald_lens_project(const weald_lens *lens, const double offset[3]) {
    double depth = weald_dot(lens->forward, offset);
    return (weald_projected){
        .x = 0.5 * lens->width * depth + lens->focal_length * weald_dot(lens->right, offset),
        .y = 0.5 * lens->height * depth - lens->focal_length * weald_dot(lens->up, offset),
        .depth = depth,
    };
}

/* The direction through a point of the picture, one unit deep. */
void weald_lens_ray(const weald_lens *lens, double x, double y, double direction[3]);

/* How far the box lies outside the frustum, at least; not positive if it may be inside. */
double weald_lens_gap(const weald_lens *lens, const weald_box *box, const double eye[3]);

/* To the box's nearest point; 0 inside it. */
double weald_box_distance(const weald_box *box, const double point[3]);

/* How many `direction`s take a ray into the box, or out if it starts inside; INFINITY if it misses.
 */
double weald_box_raycast(const weald_box *box, const double from[3], const double direction[3]);

/* Whether the point is in front of that side, as weald_box_face numbers them. */
static inline bool weald_box_faces(const weald_box *box, int side, const double point[3]) {
    int axis = side / 2;
    return side % 2 ? point[axis] > box->max[axis] : point[axis] < box->min[axis];
}

double weald_box_diagonal(const weald_box *box);

/* A child's box in its parent's axes. */
weald_box weald_box_placed(const weald_box *box, const weald_placement *placement);
