/* Lines over the scene. They are drawn with the panels, so they need nothing of its renderer. */
#include "viewer/inspector/marks.h"

#include "viewer/ui.h"

#include <string.h>

static const uint32_t BOX_COLOR = 0x3cf0c8, CAMERA_COLOR = 0x7fb2e5;

/* The frustum's depth, as a share of its distance from the eye that sees it. */
static const double FRUSTUM_SHARE = 0.15;

/* A frame, as seen from within one node's axes. */
typedef struct {
    weald_lens lens;
    double eye[3];
} local_view;

static local_view local_view_in(const weald_frame *frame, const weald_address *address) {
    local_view from = {.lens = weald_lens_of(&frame->view)};
    memcpy(from.eye, frame->view.eye, sizeof from.eye);
    weald_carry_point(frame->anchor, address, from.eye);
    return from;
}

/* Cuts the line to the frustum (Liang and Barsky 1984), and draws what is left. */
static void mark_line(const local_view *from, const double a[3], const double b[3],
                      uint32_t color) {
    double start[3], run[3], shares[2] = {0, 1};
    weald_subtract(a, from->eye, start);
    weald_subtract(b, a, run);
    for (int side = 0; side < 4; side++) {
        double inside = weald_dot(from->lens.sides[side], start);
        double gain = weald_dot(from->lens.sides[side], run);
        if (gain > 0) {
            shares[0] = fmax(shares[0], -inside / gain);
        } else if (inside + gain < 0) {
            shares[1] = fmin(shares[1], inside < 0 ? 0 : -inside / gain);
        }
    }
    ui_point screen = ui_screen_size(), ends[2];
    for (int i = 0; i < 2; i++) {
        double t = shares[i];
        weald_projected end = weald_lens_project(
            &from->lens,
            (double[3]){start[0] + t * run[0], start[1] + t * run[1], start[2] + t * run[2]});
        if (!(shares[0] < shares[1] && end.depth > 0)) {
            return;
        }
        ends[i] = (ui_point){(float)(end.x / end.depth * screen.x / from->lens.width),
                             (float)(end.y / end.depth * screen.y / from->lens.height)};
    }
    ui_line(ends[0], ends[1], color);
}

void inspector_mark_box(const weald_frame *frame, const weald_address *address,
                        const weald_box *box) {
    local_view from = local_view_in(frame, address);
    for (int side = 0; side < 6; side++) {
        weald_face face = weald_box_face(box, side);
        /* Each edge runs up its axis in one of its two faces: as that face's first or second. */
        mark_line(&from, face.corners[0], face.corners[1], BOX_COLOR);
        mark_line(&from, face.corners[1], face.corners[2], BOX_COLOR);
    }
}

void inspector_mark_camera(const weald_frame *frame, const weald_frame *other) {
    local_view from = local_view_in(frame, other->anchor);
    weald_lens lens = weald_lens_of(&other->view);
    const double *apex = other->view.eye;
    double apart[3], corners[4][3];
    weald_subtract(apex, from.eye, apart);
    double depth = FRUSTUM_SHARE * sqrt(weald_dot(apart, apart));
    for (int i = 0; i < 4; i++) {
        weald_lens_ray(&lens, i == 1 || i == 2 ? lens.width : 0, i >= 2 ? lens.height : 0,
                       corners[i]);
        for (int axis = 0; axis < 3; axis++) {
            corners[i][axis] = apex[axis] + depth * corners[i][axis];
        }
    }
    for (int i = 0; i < 4; i++) {
        mark_line(&from, apex, corners[i], CAMERA_COLOR);
        mark_line(&from, corners[i], corners[(i + 1) % 4], CAMERA_COLOR);
    }
}
