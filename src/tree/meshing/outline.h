/* The vertices of one ring of bark. */
#pragma once

#include "tree/meshing/skin.h"

/* A ring's section, and those of the rings on either side; the first ring is its own `before`. */
typedef struct {
    const weald_station *station;
    const weald_section *before, *after;
} weald_ring_place;

/* Regular polygons of the mean width of the unit circle, worked out as they are first needed. */
typedef struct {
    float widening[WEALD_MOST_SIDES + 1]; /* 0 until then. */
    vec2s corners[WEALD_MOST_SIDES + 1][WEALD_MOST_SIDES];
} weald_polygons;

typedef struct {
    const weald_bark_plan *plan;
    const weald_stem *stem;
    const weald_skin *skin;
    weald_polygons *polygons;
} weald_lathe;

/* The vertex on the axis at a station, facing along the stem. */
weald_vertex weald_outline_center(const weald_lathe *lathe, const weald_station *station);

/* Writes `sides` vertices. */
void weald_outline_turn(const weald_lathe *lathe, weald_ring_place place, int sides,
                        weald_vertex *ring);
