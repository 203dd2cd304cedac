#include "bench/forest_size.h"

#include "forest/forest.h"

#include <string.h>

double bench_count_trees(const weald_forest *forest) {
    const int side = 300;
    weald_region region = weald_grid_region(&weald_forest_maps(forest)->terrain->heights);
    double sum = 0;
    for (int row = 0; row < side; row++) {
        for (int column = 0; column < side; column++) {
            float stocking[WEALD_SPECIES_LIMIT];
            weald_forest_stocking(forest, region.x1 * (column + 0.5) / side,
                                  region.y1 * (row + 0.5) / side, stocking);
            for (int species = 0; species < weald_forest_table(forest)->count; species++) {
                sum += stocking[species];
            }
        }
    }
    return sum * region.x1 * region.y1 / (side * side);
}

weald_terrain *bench_cut_middle(const weald_grid *heights, weald_error *error) {
    weald_grid shape = {weald_max(heights->columns / 10, 2), weald_max(heights->rows / 10, 2),
                        heights->dx, heights->dy, NULL};
    weald_grid middle;
    if (!weald_grid_create(&middle, &shape, error)) {
        return NULL;
    }
    for (int row = 0; row < middle.rows; row++) {
        memcpy(weald_grid_at(&middle, 0, row),
               weald_grid_at(heights, (heights->columns - middle.columns) / 2,
                             (heights->rows - middle.rows) / 2 + row),
               middle.columns * sizeof(float));
    }
    weald_terrain *terrain = weald_terrain_from_grid(&middle, error);
    weald_grid_free(&middle);
    return terrain;
}
