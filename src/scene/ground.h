/* The ground as it is drawn: whole, even where the terrain has missing cells. */
#pragma once

#include "core/maths.h"
#include "terrain/maps.h"

typedef struct {
    const weald_maps *maps;
    weald_grid heights; /* Missing cells are filled in smoothly. */
    weald_region region;
    float lowest, highest; /* Metres, water included. */
    float base;            /* How far down the walls at the terrain's edge go. */
    float dry, wet;        /* The humidity of this terrain's drier and wetter ground. */
} weald_ground;

/* Free it whether or not this succeeds. */
bool weald_ground_create(weald_ground *ground, const weald_maps *maps, weald_error *error);
void weald_ground_free(weald_ground *ground);

/* The height of the land, or of the sea or lake over it. */
float weald_ground_level(const weald_ground *ground, double x, double y);

/* The rise for each metre east and north, over at least `span` metres; smooth across cells. */
vec2s weald_ground_gradient(const weald_ground *ground, double x, double y, double span);

/* The distance along a ray to the ground; INFINITY if it misses. */
double weald_ground_probe(const weald_ground *ground, const double from[3], vec3s direction);

static inline bool weald_region_holds(weald_region region, double x, double y) {
    return x >= region.x0 && x < region.x1 && y >= region.y0 && y < region.y1;
}

/* To the region's nearest point; 0 inside it. */
static inline double weald_region_distance(weald_region region, double x, double y) {
    return hypot(fmax(fmax(region.x0 - x, x - region.x1), 0),
                 fmax(fmax(region.y0 - y, y - region.y1), 0));
}

static inline weald_region weald_region_overlap(weald_region a, weald_region b) {
    return (weald_region){fmax(a.x0, b.x0), fmax(a.y0, b.y0), fmin(a.x1, b.x1), fmin(a.y1, b.y1)};
}

static inline weald_region weald_region_widened(weald_region region, double margin) {
    return (weald_region){region.x0 - margin, region.y0 - margin, region.x1 + margin,
                          region.y1 + margin};
}
