/* Where standing water is, between the cells. */
#include "terrain/water.h"

static const float BEDLESS_DEPTH = 4; /* Metres. */

/* The four cells that the ground at a place is interpolated from. */
typedef struct {
    size_t cells[4];   /* North-west, north-east, south-west, south-east. */
    float east, south; /* How far the place is from the first, in cells. */
} corners;

static inline corners corners_at(const weald_grid *grid, double x, double y) {
    float across = glm_clamp((float)(x / grid->dx - 0.5), -1, (float)grid->columns);
    float down = glm_clamp((float)(grid->rows - 0.5 - y / grid->dy), -1, (float)grid->rows);
    int west = weald_floor(across);
    int north = weald_floor(down);
    corners around = {.east = across - (float)west, .south = down - (float)north};
    for (int i = 0; i < 4; i++) {
        around.cells[i] = (size_t)weald_clamp(north + i / 2, 0, grid->rows - 1) * grid->columns +
                          weald_clamp(west + i % 2, 0, grid->columns - 1);
    }
    return around;
}

/* Every neighbour of a lake's cell is in the lake or above it, so the surface can reach to them
 * without spilling. */
float weald_water_surface(const weald_maps *maps, double x, double y) {
    corners around = corners_at(&maps->water, x, y);
    float highest = -INFINITY;
    for (int i = 0; i < 4; i++) {
        float level = maps->water.values[around.cells[i]];
        highest = level > highest ? level : highest;
    }
    return isinf(highest) ? NAN : highest;
}

static bool is_bedless_sea(const weald_maps *maps, float height) {
    return height >= maps->sea_top && height <= maps->sea_level;
}

/* 1 amid cells of a sea without a bed, falling to 0 at their edge. */
static float bedless_share(const weald_maps *maps, double x, double y) {
    const weald_grid *heights = &maps->terrain->heights;
    corners around = corners_at(heights, x, y);
    float shares[4];
    for (int i = 0; i < 4; i++) {
        shares[i] = is_bedless_sea(maps, heights->values[around.cells[i]]);
    }
    float share = weald_mix(weald_mix(shares[0], shares[1], around.east),
                            weald_mix(shares[2], shares[3], around.east), around.south);
    return glm_max(2 * share - 1, 0);
}

float weald_water_depth(const weald_maps *maps, double x, double y, float ground) {
    float depth = weald_water_surface(maps, x, y) - ground;
    return isnan(depth) ? depth : depth + BEDLESS_DEPTH * bedless_share(maps, x, y);
}

/* With no bed there is no contour to follow, so the whole of such a cell is sea. */
bool weald_is_flooded(const weald_maps *maps, double x, double y, float ground) {
    float depth = weald_water_depth(maps, x, y, ground);
    return depth > 0 || (!isnan(depth) &&
                         is_bedless_sea(maps, weald_grid_nearest(&maps->terrain->heights, x, y)));
}

bool weald_is_barren(const weald_maps *maps, double x, double y) {
    float ground = weald_grid_sample(&maps->terrain->heights, x, y);
    return isnan(ground) || weald_is_flooded(maps, x, y, ground) ||
           weald_nearest_river(maps, x, y, 0).distance < 0;
}
