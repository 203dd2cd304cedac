/* Planting counts in whole millimetres. Distances are then the same from any tile, and a file with
 * three decimals holds the very places that were tested. */
#pragma once

#include "core/memory.h"

#include <math.h>

enum { WEALD_MILLIMETRES = 1000 }; /* In a metre. */

typedef struct {
    int64_t x, y;
} weald_point2i;

/* A disk on the terrain, as it is kept. */
typedef struct {
    uint32_t x, y;
    float vigour; /* 0 to 1. */
} weald_survivor;

typedef WEALD_LIST(weald_survivor) weald_survivor_list;

static inline weald_point2i weald_point_of(weald_survivor disk) {
    return (weald_point2i){disk.x, disk.y};
}

/* The points with x0 ≤ x < x1 and y0 ≤ y < y1; or, where it says so, the cells or tiles. */
typedef struct {
    int64_t x0, y0, x1, y1;
} weald_box2i;

static inline bool weald_box2i_holds(weald_box2i box, weald_point2i point) {
    return (point.x >= box.x0) & (point.x < box.x1) & (point.y >= box.y0) & (point.y < box.y1);
}

static inline bool weald_box2i_is_empty(weald_box2i box) {
    return box.x0 >= box.x1 || box.y0 >= box.y1;
}

static inline weald_box2i weald_box2i_grown(weald_box2i box, int64_t margin) {
    return (weald_box2i){box.x0 - margin, box.y0 - margin, box.x1 + margin, box.y1 + margin};
}

static inline weald_box2i weald_box2i_scaled(weald_box2i box, int64_t scale) {
    return (weald_box2i){box.x0 * scale, box.y0 * scale, box.x1 * scale, box.y1 * scale};
}

static inline weald_box2i weald_box2i_overlap(weald_box2i a, weald_box2i b) {
    return (weald_box2i){a.x0 > b.x0 ? a.x0 : b.x0, a.y0 > b.y0 ? a.y0 : b.y0,
                         a.x1 < b.x1 ? a.x1 : b.x1, a.y1 < b.y1 ? a.y1 : b.y1};
}

/* The least box that holds both. */
static inline weald_box2i weald_box2i_around(weald_box2i a, weald_box2i b) {
    if (weald_box2i_is_empty(a) || weald_box2i_is_empty(b)) {
        return weald_box2i_is_empty(a) ? b : a;
    }
    return (weald_box2i){a.x0 < b.x0 ? a.x0 : b.x0, a.y0 < b.y0 ? a.y0 : b.y0,
                         a.x1 > b.x1 ? a.x1 : b.x1, a.y1 > b.y1 ? a.y1 : b.y1};
}

static inline int64_t weald_divided_up(int64_t number, int64_t divisor) {
    return (number + divisor - 1) / divisor;
}

/* The cells that touch a box on the terrain. */
static inline weald_box2i weald_cells_over(weald_box2i box, int64_t cell) {
    return (weald_box2i){box.x0 / cell, box.y0 / cell, weald_divided_up(box.x1, cell),
                         weald_divided_up(box.y1, cell)};
}

static inline double weald_metres(int64_t millimetres) {
    return (double)millimetres / WEALD_MILLIMETRES;
}

static inline int64_t weald_millimetres(double metres) {
    return llround(metres * WEALD_MILLIMETRES);
}

static inline weald_region weald_box2i_region(weald_box2i box) {
    return (weald_region){weald_metres(box.x0), weald_metres(box.y0), weald_metres(box.x1),
                          weald_metres(box.y1)};
}
