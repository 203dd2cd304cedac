#include "viewer/cameras/empty_view.h"

#include "core/file.h"
#include "lod/tile.h"

enum { PATCHES = 64 }; /* A side, of the terrain. */

/* Around a region's ground and any tree on it. */
static weald_box box_over(const weald_landscape *landscape, weald_region region) {
    const weald_grid *heights = &landscape->ground.heights;
    int columns = (int)ceil((region.x1 - region.x0) / heights->dx);
    int rows = (int)ceil((region.y1 - region.y0) / heights->dy);
    const int most_samples = 16; /* A side. */
    columns = weald_clamp(columns, 1, most_samples);
    rows = weald_clamp(rows, 1, most_samples);
    float high = landscape->ground.lowest;
    for (int row = 0; row <= rows; row++) {
        for (int column = 0; column <= columns; column++) {
            high = fmaxf(high,
                         weald_ground_level(&landscape->ground,
                                            region.x0 + (region.x1 - region.x0) * column / columns,
                                            region.y0 + (region.y1 - region.y0) * row / rows));
        }
    }
    return weald_wooded_box(landscape, region, landscape->ground.base, high);
}

/* A patch at a time, since the box around the whole holds much sky. */
static bool faces_terrain(const weald_landscape *landscape, const weald_view *view) {
    weald_lens lens = weald_lens_of(view);
    double width = landscape->ground.region.x1 / PATCHES;
    double depth = landscape->ground.region.y1 / PATCHES;
    for (int row = 0; row < PATCHES; row++) {
        for (int column = 0; column < PATCHES; column++) {
            weald_box box =
                box_over(landscape, (weald_region){column * width, row * depth,
                                                   (column + 1) * width, (row + 1) * depth});
            if (weald_lens_gap(&lens, &box, view->eye) <= 0) {
                return true;
            }
        }
    }
    return false;
}

/* Whether the box is a speck, or lost in the haze. */
static bool is_too_far(const weald_landscape *landscape, const weald_box *box,
                       const weald_view *view) {
    const double least_pixels = 16, most_haze = 0.9;
    const double *eye = view->eye;
    double distance = weald_box_distance(box, eye);
    if (distance <= 0) {
        return false;
    }
    double sides[3], area = 0; /* Of its outline, in m². */
    weald_subtract(box->max, box->min, sides);
    for (int axis = 0; axis < 3; axis++) {
        double offset = fabs(eye[axis] - (box->min[axis] + box->max[axis]) / 2);
        area += sides[(axis + 1) % 3] * sides[(axis + 2) % 3] * offset / distance;
    }
    double altitude = fabs(eye[2] - weald_ground_level(&landscape->ground, eye[0], eye[1]));
    double visibility = weald_daylight_visibility(&landscape->options.daylight, (float)altitude);
    return area * pow(weald_view_focal_length(view) / distance, 2) < least_pixels ||
           distance / (distance + visibility) > most_haze;
}

/* Says where the terrain is, in the terms of --camera. */
static weald_string directions(const weald_ground *ground, const double eye[3]) {
    double x = ground->region.x1 / 2, y = ground->region.y1 / 2;
    double east = x - eye[0], north = y - eye[1], up = weald_ground_level(ground, x, y) - eye[2];
    return weald_format("X runs from 0 to %g and Y from 0 to %g, in metres from the terrain's "
                        "south-west corner, and "
                        "its middle is at yaw %.1f, pitch %.1f",
                        ground->region.x1, ground->region.y1,
                        fmod(atan2(east, north) * 180 / GLM_PI + 360, 360),
                        atan2(up, hypot(east, north)) * 180 / GLM_PI);
}

void note_empty_view(const weald_landscape *landscape, const weald_view *view,
                     const weald_context *context) {
    const weald_ground *ground = &landscape->ground;
    const double *eye = view->eye;
    weald_box whole = weald_wooded_box(landscape, ground->region, ground->base, ground->highest);
    if (weald_region_distance(ground->region, eye[0], eye[1]) == 0 &&
        eye[2] < weald_ground_level(ground, eye[0], eye[1])) {
        weald_note(context,
                   "--camera is under the ground, which is at %.1f m there; its Z is an elevation",
                   weald_ground_level(ground, eye[0], eye[1]));
    } else if (is_too_far(landscape, &whole, view)) {
        weald_note(context, "--camera is %.4g km from the terrain, too far to see it; %s",
                   weald_box_distance(&whole, eye) / 1000, directions(ground, eye).text);
    } else if (!faces_terrain(landscape, view)) {
        weald_note(context, "--camera looks away from the terrain, and sees only sky; %s",
                   directions(ground, eye).text);
    }
}
