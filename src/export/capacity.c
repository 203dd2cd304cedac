#include "export/capacity.h"

#include "core/random.h"
#include "forest/forest.h"

enum {
    QUICK_COUNT = 100000, /* Trees that take a fraction of a second to plant. */
    GLANCE = 32,
    SURVEY = 160, /* Places a side, for an estimate. */
};

/* The factor by which the maps' estimate may miss, apart from the chance of its places. */
static const double MODEL_ERROR = 1.25;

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

typedef struct {
    double trees, deviation;
} estimate;

static double trees_per_area(const weald_forest *forest, double x, double y) {
    float stocking[WEALD_SPECIES_LIMIT];
    weald_forest_stocking(forest, x, y, stocking);
    double sum = 0;
    for (int species = 0; species < weald_forest_table(forest)->count; species++) {
        sum += stocking[species];
    }
    return sum;
}

/* From the maps alone, at a random place in each cell of a lattice: even steps might keep time with
 * a pattern in a mask. */
static estimate estimate_trees(const weald_forest *forest, weald_region region, int side) {
    double dx = (region.x1 - region.x0) / side;
    double dy = (region.y1 - region.y0) / side;
    double sum = 0;
    double squares = 0;
    for (int row = 0; row < side; row++) {
        for (int column = 0; column < side; column++) {
            uint64_t key = weald_hash_cell(0, column, row);
            double trees =
                dx * dy *
                trees_per_area(forest, region.x0 + (column + (double)weald_random(key, 0)) * dx,
                               region.y0 + (row + (double)weald_random(key, 1)) * dy);
            sum += trees;
            squares += trees * trees;
        }
    }
    return (estimate){sum, sqrt(fmax(squares - sum * sum / side / side, 0))};
}

/* What a square about the region's middle holds of it, in whole metres. */
static weald_region middle_of(weald_region region, double side) {
    double x = (region.x0 + region.x1) / 2;
    double y = (region.y0 + region.y1) / 2;
    double west = ceil(fmax(region.x0, x - side / 2));
    double south = ceil(fmax(region.y0, y - side / 2));
    return (weald_region){west, south, fmax(west, floor(fmin(region.x1, x + side / 2))),
                          fmax(south, floor(fmin(region.y1, y + side / 2)))};
}

/* The widest of those in which no more than `trees` are expected, by bisection. */
static weald_region middle_with(double trees, const weald_forest *forest, weald_region region,
                                int places) {
    const double close_enough = 1.005;
    double narrow = 2; /* Metres. */
    double wide = fmax(region.x1 - region.x0, region.y1 - region.y0);
    while (wide > close_enough * narrow) {
        double side = sqrt(narrow * wide);
        bool fits = estimate_trees(forest, middle_of(region, side), places).trees <= trees;
        *(fits ? &narrow : &wide) = side;
    }
    return middle_of(region, narrow);
}

/* Leaves `trees->count` above `trees->most` if there are too many. A small limit is passed soonest
 * where the trees are, which may be far from the corner at which planting starts. */
static bool assess(tally *trees, const weald_forest *forest, weald_region region,
                   const weald_context *context, weald_error *error) {
    double most = (double)trees->most;
    weald_region land = weald_forest_clip(forest, region);
    bool has_area = land.x1 > land.x0 && land.y1 > land.y0;
    estimate whole = has_area ? estimate_trees(forest, land, SURVEY) : (estimate){0};
    if (whole.trees - 4 * whole.deviation > MODEL_ERROR * most) {
        if (trees->most > QUICK_COUNT) {
            trees->count = SIZE_MAX;
            return true;
        }
        if (!count_up_to(trees, forest, middle_with(2 * most, forest, land, GLANCE), context,
                         error)) {
            return false;
        }
    }
    return trees->count > trees->most || count_up_to(trees, forest, region, context, error);
}

/* Narrows `part` until its trees fit. They are counted if that is quick. */
static bool find_fit(tally *trees, const weald_forest *forest, weald_region *part,
                     const weald_context *context, weald_error *error) {
    const double step = 0.95;
    if (trees->most > QUICK_COUNT) {
        *part = middle_with((double)trees->most / MODEL_ERROR, forest, *part, 2 * GLANCE);
        trees->count = (size_t)estimate_trees(forest, *part, SURVEY).trees;
        return true;
    }
    *part = middle_with(step * (double)trees->most, forest, *part, GLANCE);
    while (count_up_to(trees, forest, *part, context, error)) {
        if (trees->count <= trees->most) {
            return true;
        }
        *part = middle_of(*part, step * fmax(part->x1 - part->x0, part->y1 - part->y0));
    }
    return false;
}

bool weald_capacity_check(const weald_capacity *capacity, const weald_forest *forest,
                          weald_region region, const weald_context *context, weald_error *error) {
    tally trees = {.most = capacity->most};
    if (!assess(&trees, forest, region, context, error)) {
        return false;
    }
    if (trees.count <= trees.most) {
        return true;
    }
    region = weald_forest_clip(forest, region);
    bool is_counted = trees.most <= QUICK_COUNT;
    return find_fit(&trees, forest, &region, context, error) &&
           weald_fail(error, WEALD_ERROR_LIMIT,
                      "there are more trees than the %zu that %s holds; --region "
                      "%.0f,%.0f,%.0f,%.0f %s %zu; %s",
                      trees.most, capacity->holder, region.x0, region.y0, region.x1, region.y1,
                      is_counted ? "would fit, with" : "should fit, with about", trees.count,
                      capacity->other);
}
