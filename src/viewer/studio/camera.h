/* Where to stand to see a row of trees. */
#pragma once

#include "viewer/cameras/orbit.h"
#include "viewer/studio/row.h"

typedef enum {
    STUDIO_WHOLE, /* All of the row, against the sky. */
    STUDIO_NEAR,  /* The first tree's foliage, from three metres. */
    STUDIO_TRUNK, /* Its foot and first branches. */
    STUDIO_PLACED,
} studio_framing;

typedef struct {
    studio_framing framing;
    double eye[3], yaw, pitch; /* For STUDIO_PLACED, as in weald_view. */
} studio_camera;

/* The orbit that gives the framing, in a picture with the size and field of view of `lens`. */
orbit_camera studio_aim(const studio_camera *camera, const studio_row *row, const weald_view *lens);
