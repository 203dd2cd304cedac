/* Where standing water is, between the cells. */
#include "terrain/water.h"

/* The four cells that the ground is interpolated from. Every neighbour of a lake's cell is in the
 * lake or above it, so the surface can reach to them without spilling. */
float weald_water_surface(const weald_maps *maps, double x, double y) {
    const weald_grid *water = &maps->water;
    int west = weald_floor(glm_clamp((float)(x / water->dx - 0.5), -1, (float)water->columns));
    int north =
        weald_floor(glm_clamp((float)(water->rows - 0.5 - y / water->dy), -1, (float)water->rows));
    float highest = -INFINITY;
    for (int corner = 0; corner < 4; corner++) {
        float level = *weald_grid_at(water, weald_clamp(west + corner % 2, 0, water->columns - 1),
                                     weald_clamp(north + corner / 2, 0, water->rows - 1));
        highest = level > highest ? level : highest;
    }
    return isinf(highest) ? NAN : highest;
}

bool weald_is_barren(const weald_maps *maps, double x, double y) {
    float ground = weald_grid_sample(&maps->terrain->heights, x, y);
    return isnan(ground) || ground < weald_water_surface(maps, x, y) ||
           weald_nearest_river(maps, x, y, 0).distance < 0;
}
