#include "viewer/editor/ground_in_view.h"

#include <stdlib.h>

enum { RAYS_A_SIDE = 9, RAYS = RAYS_A_SIDE * RAYS_A_SIDE };

/* Where a lattice of rays through the picture meets the ground; returns how many do. */
static int cast_rays(const weald_view *view, const weald_ground *ground, double *east,
                     double *north) {
    weald_lens lens = weald_lens_of(view);
    int hits = 0;
    for (int row = 0; row < RAYS_A_SIDE; row++) {
        for (int column = 0; column < RAYS_A_SIDE; column++) {
            double way[3];
            weald_lens_ray(&lens, view->width * column / (RAYS_A_SIDE - 1.0),
                           view->height * row / (RAYS_A_SIDE - 1.0), way);
            vec3s ray =
                glms_vec3_normalize(weald_vec3((float)way[0], (float)way[1], (float)way[2]));
            double reach = weald_ground_probe(ground, view->eye, ray);
            if (isfinite(reach)) {
                east[hits] = view->eye[0] + ray.x * reach;
                north[hits++] = view->eye[1] + ray.y * reach;
            }
        }
    }
    return hits;
}

static int by_value(const void *first, const void *second) {
    double a = *(const double *)first, b = *(const double *)second;
    return (a > b) - (a < b);
}

typedef struct {
    double from, to;
} ground_span;

/* Of that length at most, as near to being centred on `middle` as `bounds` allows. */
static ground_span span_within(ground_span bounds, double middle, double length) {
    double from = fmax(fmin(round(middle - length / 2), bounds.to - length), bounds.from);
    return (ground_span){from, fmin(from + length, bounds.to)};
}

/* Along one axis. It is centred on the median, so that from the ground it keeps to the trees near
 * by, and not to the mountains that show between them. */
static ground_span span_seen(double *places, int count, ground_span bounds) {
    const double shortest = 100; /* Metres: figures of less ground would be mostly noise. */
    qsort(places, count, sizeof *places, by_value);
    ground_span seen = {places[0], places[count - 1]};
    ground_span part = span_within(seen, places[count / 2], IN_VIEW_LONGEST_SIDE);
    return span_within(bounds, (part.from + part.to) / 2,
                       fmax(round(part.to - part.from), shortest));
}

weald_region ground_in_view(const weald_view *view, const weald_ground *ground,
                            weald_region region) {
    /* With only sky in view, it is the ground under the eye. */
    double east[RAYS] = {view->eye[0]}, north[RAYS] = {view->eye[1]};
    int count = weald_max(cast_rays(view, ground, east, north), 1);
    weald_region bounds = weald_region_overlap(region, ground->region);
    ground_span across = span_seen(east, count, (ground_span){bounds.x0, bounds.x1});
    ground_span along = span_seen(north, count, (ground_span){bounds.y0, bounds.y1});
    return (weald_region){across.from, along.from, across.to, along.to};
}
