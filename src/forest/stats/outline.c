#include "forest/stats/outline.h"

#include <math.h>

static weald_region bounds_of(weald_edge edge) {
    return (weald_region){fmin(edge.from.x, edge.to.x), fmin(edge.from.y, edge.to.y),
                          fmax(edge.from.x, edge.to.x), fmax(edge.from.y, edge.to.y)};
}

static bool part_holds(const weald_outline *outline, weald_outline_part part, double x, double y) {
    const weald_edge *edges = part.edge_count ? &outline->edges.items[part.first_edge] : NULL;
    return weald_area_holds(part.area, edges, part.edge_count, x, y);
}

/* A polygon whose edges all miss the region holds either all of it or none. */
static bool may_touch(const weald_outline *outline, weald_outline_part part, weald_region region) {
    if (part.area->radius > 0) {
        return weald_regions_meet(weald_area_bounds(part.area), region);
    }
    for (size_t i = 0; i < part.edge_count; i++) {
        if (weald_regions_meet(bounds_of(outline->edges.items[part.first_edge + i]), region)) {
            return true;
        }
    }
    return part_holds(outline, part, region.x0, region.y0);
}

/* The area's edges are the last ones, from `first_edge` on. */
static bool add_part(weald_outline *outline, const weald_area *area, size_t first_edge,
                     weald_region region, weald_error *error) {
    weald_outline_part part = {area, first_edge, outline->edges.count - first_edge};
    if (may_touch(outline, part, region)) {
        return weald_list_push(&outline->parts, part, error);
    }
    outline->edges.count = first_edge;
    return true;
}

bool weald_outline_set(weald_outline *outline, const weald_area *areas, size_t count,
                       weald_region region, weald_error *error) {
    outline->parts.count = outline->edges.count = 0;
    for (size_t i = 0; i < count; i++) {
        size_t first_edge = outline->edges.count;
        if (!weald_area_edges(&areas[i], region, &outline->edges, error) ||
            !add_part(outline, &areas[i], first_edge, region, error)) {
            return false;
        }
    }
    return true;
}

bool weald_outline_narrow(weald_outline *outline, const weald_outline *wider, weald_region region,
                          weald_error *error) {
    /* A place is inside by the edges to the west of it. */
    weald_region westwards = {-INFINITY, region.y0, region.x1, region.y1};
    outline->parts.count = outline->edges.count = 0;
    for (size_t i = 0; i < wider->parts.count; i++) {
        weald_outline_part part = wider->parts.items[i];
        size_t first_edge = outline->edges.count;
        for (size_t j = 0; j < part.edge_count; j++) {
            weald_edge edge = wider->edges.items[part.first_edge + j];
            if (weald_regions_meet(bounds_of(edge), westwards) &&
                !weald_list_push(&outline->edges, edge, error)) {
                return false;
            }
        }
        if (!add_part(outline, part.area, first_edge, region, error)) {
            return false;
        }
    }
    return true;
}

bool weald_outline_holds(const weald_outline *outline, double x, double y) {
    for (size_t i = 0; i < outline->parts.count; i++) {
        if (part_holds(outline, outline->parts.items[i], x, y)) {
            return true;
        }
    }
    return false;
}

void weald_outline_free(weald_outline *outline) {
    free(outline->parts.items);
    free(outline->edges.items);
}
