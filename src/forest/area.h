/* Circles and polygons on the terrain. */
#pragma once

#include "core/memory.h"

enum { WEALD_MOST_AREA_POINTS = 1000000 };

/* What is wrong with an area, and the mend; NULL if nothing is. */
const char *weald_area_fault(const weald_area *area);

weald_region weald_area_bounds(const weald_area *area);

typedef struct {
    weald_point from, to;
} weald_edge;

typedef WEALD_LIST(weald_edge) weald_edge_list;

/* Appends those edges of a polygon that decide which places of `region` are inside it. */
bool weald_area_edges(const weald_area *area, weald_region region, weald_edge_list *edges,
                      weald_error *error);

/* For a place in that region, with those edges. A circle has none. */
bool weald_area_holds(const weald_area *area, const weald_edge *edges, size_t count, double x,
                      double y);

static inline bool weald_regions_meet(weald_region a, weald_region b) {
    return a.x0 <= b.x1 && b.x0 <= a.x1 && a.y0 <= b.y1 && b.y0 <= a.y1;
}
