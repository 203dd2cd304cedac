#include "export/capacity.h"

#include "core/random.h"
#include "forest/forest.h"

enum {
    QUICK_COUNT = 100000, /* Trees that take a fraction of a second to plant. */
    GLANCE = 32,
    SURVEY = 160, /* Places a side, for an estimate. */
    PLOTS = 96,   /* That are planted for one, in a growing forest. */
};

static const double PLOT_REACH = 8; /* Metres from the middle to a side. */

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

/* ---- Estimating ---- */

typedef struct {
    double trees, deviation;
} estimate;

/* The maps tell the canopy of a growing forest, but not the saplings and the dead wood under it.
 * Those are measured by planting a few plots. */
typedef struct {
    const weald_forest *forest;
    estimate understorey; /* Per m² of the ground where a growing species could live. */
} estimator;

typedef struct {
    double stocking; /* Plants per m². */
    bool may_grow;
} place_reading;

static place_reading read_place(const weald_forest *forest, weald_point place) {
    const weald_table *table = weald_forest_table(forest);
    float stocking[WEALD_SPECIES_LIMIT];
    weald_forest_stocking(forest, place.x, place.y, stocking);
    place_reading found = {0};
    for (int i = 0; i < table->count; i++) {
        found.stocking += stocking[i];
        found.may_grow |= table->species[i].growth && stocking[i] > 0;
    }
    for (int i = 0; i < table->count && !found.may_grow; i++) {
        found.may_grow =
            table->species[i].growth && weald_forest_survival(forest, i, place.x, place.y) > 0;
    }
    return found;
}

/* A random place in a cell of a lattice: even steps might keep time with a pattern in a mask. */
static weald_point place_in_cell(weald_region region, int side, int cell) {
    int column = cell % side, row = cell / side;
    uint64_t key = weald_hash_cell(0, column, row);
    double dx = (region.x1 - region.x0) / side, dy = (region.y1 - region.y0) / side;
    return (weald_point){region.x0 + (column + (double)weald_random(key, 0)) * dx,
                         region.y0 + (row + (double)weald_random(key, 1)) * dy};
}

/* Takes the first plots that have such ground, in an order that strides all over the region. */
static bool measure_understorey(estimator *self, weald_region region, weald_error *error) {
    const int stride = 9781; /* Coprime to the number of cells, and near 0.382 of it. */
    weald_plant_list plants = {0};
    double sum = 0, squares = 0;
    int plots = 0;
    bool going = true, grows = weald_table_grows(weald_forest_table(self->forest));
    for (int i = 0; grows && going && plots < PLOTS && i < SURVEY * SURVEY; i++) {
        weald_point at = place_in_cell(region, SURVEY, i * stride % (SURVEY * SURVEY));
        place_reading expected = read_place(self->forest, at);
        if (expected.may_grow) {
            weald_region plot = weald_forest_clip(
                self->forest, (weald_region){at.x - PLOT_REACH, at.y - PLOT_REACH,
                                             at.x + PLOT_REACH, at.y + PLOT_REACH});
            plants.count = 0;
            going = weald_forest_gather(self->forest, plot, &plants, error);
            double more = (double)plants.count / ((plot.x1 - plot.x0) * (plot.y1 - plot.y0)) -
                          expected.stocking;
            sum += more;
            squares += more * more;
            plots++;
        }
    }
    free(plants.items);
    double count = fmax(plots, 1);
    self->understorey = (estimate){sum / count, sqrt(fmax(squares - sum * sum / count, 0)) / count};
    return going;
}

static estimate estimate_trees(const estimator *self, weald_region region, int side) {
    double cell_area = (region.x1 - region.x0) / side * ((region.y1 - region.y0) / side);
    double sum = 0, squares = 0, growing_area = 0;
    for (int cell = 0; cell < side * side; cell++) {
        place_reading found = read_place(self->forest, place_in_cell(region, side, cell));
        double trees = cell_area * (found.stocking + found.may_grow * self->understorey.trees);
        sum += trees;
        squares += trees * trees;
        growing_area += found.may_grow * cell_area;
    }
    return (estimate){fmax(sum, 0), hypot(sqrt(fmax(squares - sum * sum / side / side, 0)),
                                          growing_area * self->understorey.deviation)};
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
static weald_region middle_with(double trees, const estimator *guess, weald_region region,
                                int places) {
    const double close_enough = 1.005;
    double narrow = 2; /* Metres. */
    double wide = fmax(region.x1 - region.x0, region.y1 - region.y0);
    while (wide > close_enough * narrow) {
        double side = sqrt(narrow * wide);
        bool fits = estimate_trees(guess, middle_of(region, side), places).trees <= trees;
        *(fits ? &narrow : &wide) = side;
    }
    return middle_of(region, narrow);
}

/* ---- Refusing ---- */

/* Leaves `trees->count` above `trees->most` if there are too many. A small limit is passed soonest
 * where the trees are, which may be far from the corner at which planting starts. */
static bool assess(tally *trees, estimator *guess, weald_region region,
                   const weald_context *context, weald_error *error) {
    const weald_forest *forest = guess->forest;
    double most = (double)trees->most;
    weald_region land = weald_forest_clip(forest, region);
    bool has_area = land.x1 > land.x0 && land.y1 > land.y0;
    if (has_area && !measure_understorey(guess, land, error)) {
        return false;
    }
    estimate whole = has_area ? estimate_trees(guess, land, SURVEY) : (estimate){0};
    if (whole.trees - 4 * whole.deviation > MODEL_ERROR * most) {
        if (trees->most > QUICK_COUNT) {
            trees->count = SIZE_MAX;
            return true;
        }
        if (!count_up_to(trees, forest, middle_with(2 * most, guess, land, GLANCE), context,
                         error)) {
            return false;
        }
    }
    return trees->count > trees->most || count_up_to(trees, forest, region, context, error);
}

/* Narrows `part` until its trees fit. They are counted if that is quick. */
static bool find_fit(tally *trees, estimator *guess, weald_region *part,
                     const weald_context *context, weald_error *error) {
    const double step = 0.95;
    if (trees->most > QUICK_COUNT) {
        double wanted = (double)trees->most / MODEL_ERROR;
        /* The understorey of the middle may differ from that of the whole. */
        if (weald_table_grows(weald_forest_table(guess->forest)) &&
            !measure_understorey(guess, middle_with(wanted, guess, *part, GLANCE), error)) {
            return false;
        }
        *part = middle_with(wanted, guess, *part, 2 * GLANCE);
        trees->count = (size_t)estimate_trees(guess, *part, SURVEY).trees;
        return true;
    }
    *part = middle_with(step * (double)trees->most, guess, *part, GLANCE);
    while (count_up_to(trees, guess->forest, *part, context, error)) {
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
    estimator guess = {.forest = forest};
    if (!assess(&trees, &guess, region, context, error)) {
        return false;
    }
    if (trees.count <= trees.most) {
        return true;
    }
    region = weald_forest_clip(forest, region);
    bool is_counted = trees.most <= QUICK_COUNT;
    return find_fit(&trees, &guess, &region, context, error) &&
           weald_fail(error, WEALD_ERROR_LIMIT,
                      "there are more trees than the %zu that %s holds; --region "
                      "%.0f,%.0f,%.0f,%.0f %s %zu; %s",
                      trees.most, capacity->holder, region.x0, region.y0, region.x1, region.y1,
                      is_counted ? "would fit, with" : "should fit, with about", trees.count,
                      capacity->other);
}
