#include "export/capacity.h"

#include "scatter/forest.h"

typedef struct {
    size_t count, most;
} tally;

static bool count_plants(void *user, const weald_plant *plants, size_t count, weald_error *error) {
    (void)plants;
    tally *self = user;
    self->count += count;
    return self->count <= self->most || weald_fail(error, WEALD_ERROR_LIMIT, "too many trees");
}

/* False only if counting fails. */
static bool count_up_to(tally *self, const weald_forest *forest, weald_region region,
                        const weald_context *context, weald_error *error) {
    self->count = 0;
    weald_error stopped;
    if (weald_forest_plant(forest, region, count_plants, self, context, &stopped) ||
        self->count > self->most) {
        return true;
    }
    *error = stopped;
    return false;
}

/* From the maps alone. */
static double expected_trees(const weald_forest *forest, weald_region region) {
    const int side = 32;
    double dx = (region.x1 - region.x0) / side;
    double dy = (region.y1 - region.y0) / side;
    double sum = 0;
    for (int row = 0; row < side; row++) {
        for (int column = 0; column < side; column++) {
            float stocking[WEALD_SPECIES_LIMIT];
            weald_forest_stocking(forest, region.x0 + (column + 0.5) * dx,
                                  region.y0 + (row + 0.5) * dy, stocking);
            for (int species = 0; species < weald_forest_table(forest)->count; species++) {
                sum += stocking[species];
            }
        }
    }
    return sum * dx * dy;
}

/* A little shorter along its longer side, and in whole metres. */
static weald_region shrunk(weald_region region) {
    const double share = 0.02; /* From each end. */
    double width = region.x1 - region.x0;
    double depth = region.y1 - region.y0;
    double across = width > depth ? share * width : 0;
    double along = width > depth ? 0 : share * depth;
    return (weald_region){ceil(region.x0 + across), ceil(region.y0 + along),
                          floor(region.x1 - across), floor(region.y1 - along)};
}

bool weald_capacity_check(const weald_capacity *capacity, const weald_forest *forest,
                          weald_region region, const weald_context *context, weald_error *error) {
    tally trees = {.most = capacity->most};
    if (!count_up_to(&trees, forest, region, context, error)) {
        return false;
    }
    if (trees.count <= trees.most) {
        return true;
    }
    region = weald_forest_clip(forest, region);
    while (trees.count > trees.most) {
        do {
            region = shrunk(region);
        } while (region.x1 > region.x0 && region.y1 > region.y0 &&
                 expected_trees(forest, region) > 0.95 * (double)trees.most);
        if (!count_up_to(&trees, forest, region, context, error)) {
            return false;
        }
    }
    return weald_fail(error, WEALD_ERROR_LIMIT,
                      "there are more trees than the %zu that %s holds; --region "
                      "%.0f,%.0f,%.0f,%.0f would fit, with %zu; %s",
                      trees.most, capacity->holder, region.x0, region.y0, region.x1, region.y1,
                      trees.count, capacity->other);
}
