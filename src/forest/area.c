/* A place is in a polygon if a ray from it to the west crosses an odd number of edges. */
#include "forest/area.h"

#include <math.h>

static const double FARTHEST = 1e7; /* Metres. */

static bool is_same(weald_point a, weald_point b) {
    return a.x == b.x && a.y == b.y;
}

static bool lies_on_a_line(const weald_area *area) {
    weald_point origin = area->points[0], along = {0, 0};
    for (size_t i = 1; i < area->count; i++) {
        weald_point offset = {area->points[i].x - origin.x, area->points[i].y - origin.y};
        if (along.x * offset.y != along.y * offset.x) {
            return false;
        }
        along = is_same(along, (weald_point){0, 0}) ? offset : along;
    }
    return true;
}

const char *weald_area_fault(const weald_area *area) {
    if (area->count > WEALD_MOST_AREA_POINTS) {
        return "its area has more than the limit of a million points; simplify it";
    }
    for (size_t i = 0; i < area->count; i++) {
        if (!(fabs(area->points[i].x) + fabs(area->points[i].y) <= FARTHEST)) {
            return "its area is nowhere near the terrain; give metres from the south-west corner";
        }
    }
    if (area->count == 1 || area->radius != 0) {
        return area->count == 1 && area->radius > 0 && area->radius <= FARTHEST
                   ? NULL
                   : "a circle needs one centre, and a radius above 0 and within 10000 km";
    }
    return area->count < 3 || lies_on_a_line(area)
               ? "a polygon needs three or more corners that are not on one line"
               : NULL;
}

weald_region weald_area_bounds(const weald_area *area) {
    weald_region bounds = {INFINITY, INFINITY, -INFINITY, -INFINITY};
    for (size_t i = 0; i < area->count; i++) {
        weald_point point = area->points[i];
        bounds = (weald_region){
            fmin(bounds.x0, point.x - area->radius), fmin(bounds.y0, point.y - area->radius),
            fmax(bounds.x1, point.x + area->radius), fmax(bounds.y1, point.y + area->radius)};
    }
    return bounds;
}

bool weald_area_edges(const weald_area *area, weald_region region, weald_edge_list *edges,
                      weald_error *error) {
    for (size_t ring = 0, i = 0; area->radius == 0 && i < area->count; i++) {
        weald_edge edge = {area->points[i], area->points[i + 1 < area->count ? i + 1 : ring]};
        bool matters = fmax(edge.from.y, edge.to.y) >= region.y0 &&
                       fmin(edge.from.y, edge.to.y) <= region.y1 &&
                       fmin(edge.from.x, edge.to.x) <= region.x1;
        if (matters && !weald_list_push(edges, edge, error)) {
            return false;
        }
        if (i >= ring + 2 && is_same(edge.to, area->points[ring])) {
            ring = ++i + 1;
        }
    }
    return true;
}

bool weald_area_holds(const weald_area *area, const weald_edge *edges, size_t count, double x,
                      double y) {
    if (area->radius > 0) {
        double east = x - area->points->x, north = y - area->points->y;
        return east * east + north * north < area->radius * area->radius;
    }
    bool is_inside = false;
    for (size_t i = 0; i < count; i++) {
        weald_point from = edges[i].from, to = edges[i].to;
        is_inside ^= (from.y > y) != (to.y > y) && fmin(from.x, to.x) <= x &&
                     from.x + (to.x - from.x) * (y - from.y) / (to.y - from.y) <= x;
    }
    return is_inside;
}
