/* The union of some circles and polygons, cut down to what matters within one region. */
#pragma once

#include "forest/area.h"

typedef struct {
    const weald_area *area;
    size_t first_edge, edge_count;
} weald_outline_part;

/* Starts as {0}. Setting it again reuses its memory. */
typedef struct {
    WEALD_LIST(weald_outline_part) parts; /* None if no place of the region is inside. */
    weald_edge_list edges;
} weald_outline;

bool weald_outline_set(weald_outline *outline, const weald_area *areas, size_t count,
                       weald_region region, weald_error *error);

/* The same, from an outline whose region holds this one. */
bool weald_outline_narrow(weald_outline *outline, const weald_outline *wider, weald_region region,
                          weald_error *error);

bool weald_outline_holds(const weald_outline *outline, double x, double y);
void weald_outline_free(weald_outline *outline);
