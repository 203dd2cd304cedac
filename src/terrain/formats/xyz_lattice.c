/* Seconds of arc, printed to six decimals of a degree, step unevenly: 0.000278, 0.000277. So the
 * step is the mean of the short moves, and a point may lie a little off its place. */
#include "terrain/formats/xyz_lattice.h"

#include "terrain/terrain.h"

static const double NEAR_GRID = 0.05; /* How far off a point may lie, in steps. */
static const double MOST_CELLS_A_POINT =
    100; /* Scattered points fit any grid that is fine enough. */

typedef struct {
    double least, greatest, step;
    double count; /* Of its lines. */
} lattice_axis;

/* Two distances from a point to others: to the one before it, and to the axis' first line. */
static double move_of(const weald_xyz_points *points, int axis, size_t index, double least) {
    double here = points->items[index / 2].place[axis];
    return fabs(here - (index % 2 || index < 2 ? least : points->items[index / 2 - 1].place[axis]));
}

static lattice_axis measure_axis(const weald_xyz_points *points, int axis) {
    lattice_axis self = {.least = INFINITY, .greatest = -INFINITY};
    for (size_t i = 0; i < points->count; i++) {
        self.least = fmin(self.least, points->items[i].place[axis]);
        self.greatest = fmax(self.greatest, points->items[i].place[axis]);
    }
    double span = self.greatest - self.least;
    double rounding = span * 1e-9;
    double shortest = INFINITY;
    for (size_t i = 0; i < 2 * points->count; i++) {
        double move = move_of(points, axis, i, self.least);
        shortest = move > rounding ? fmin(shortest, move) : shortest;
    }
    double moved = 0, moves = 0;
    for (size_t i = 0; i < 2 * points->count; i++) {
        double move = move_of(points, axis, i, self.least);
        bool is_step = move > rounding && move < 1.5 * shortest && (i % 2 == 0 || moves == 0);
        moved += is_step ? move : 0;
        moves += is_step;
    }
    self.count = moves > 0 ? round(span * moves / moved) + 1 : 1;
    self.step = span / (self.count - 1);
    return self;
}

static bool not_a_grid(weald_error *error) {
    return weald_fail(
        error, WEALD_ERROR_INPUT,
        "its points do not lie on a regular grid of two rows and two columns or "
        "more, or fill under a hundredth of it; grid scattered points with gdal_grid");
}

static bool place_point(weald_lattice *lattice, const lattice_axis axes[2], weald_xyz_point point,
                        weald_error *error) {
    double column = (point.place[0] - axes[0].least) / axes[0].step;
    double row = (axes[1].greatest - point.place[1]) / axes[1].step;
    if (!(fabs(column - round(column)) < NEAR_GRID && fabs(row - round(row)) < NEAR_GRID)) {
        return not_a_grid(error);
    }
    float *cell = weald_grid_at(&lattice->heights, (int)lround(column), (int)lround(row));
    if (isnan(*cell)) {
        *cell = point.height;
        lattice->filled_cells += !isnan(point.height);
    }
    return isnan(point.height) || *cell == point.height ||
           weald_fail(error, WEALD_ERROR_INPUT,
                      "the point %.12g, %.12g has two heights, %g and %g; keep one", point.place[0],
                      point.place[1], *cell, point.height);
}

bool weald_grid_points(const weald_xyz_points *points, weald_lattice *lattice, weald_error *error) {
    const lattice_axis axes[2] = {measure_axis(points, 0), measure_axis(points, 1)};
    *lattice = (weald_lattice){.west = axes[0].least - axes[0].step / 2,
                               .north = axes[1].greatest + axes[1].step / 2};
    if (!(axes[0].count >= 2 && axes[1].count >= 2 &&
          axes[0].count * axes[1].count <= MOST_CELLS_A_POINT * (double)points->count)) {
        return not_a_grid(error);
    }
    if (fmax(axes[0].count, axes[1].count) > INT32_MAX) {
        return weald_terrain_check_size((int64_t)axes[0].count, (int64_t)axes[1].count, error);
    }
    weald_grid shape = {(int)axes[0].count, (int)axes[1].count, axes[0].step, axes[1].step, NULL};
    bool going = weald_grid_create(&lattice->heights, &shape, error);
    if (going) {
        weald_grid_fill(&lattice->heights, NAN);
    }
    for (size_t i = 0; going && i < points->count; i++) {
        going = place_point(lattice, axes, points->items[i], error);
    }
    return going;
}
