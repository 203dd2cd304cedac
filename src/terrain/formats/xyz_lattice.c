/* Seconds of arc, printed to six decimals of a degree, step unevenly: 0.000278, 0.000277. GDAL
 * allows a thousandth of a step, and would refuse them. */
#include "terrain/formats/xyz_lattice.h"

#include "core/memory.h"
#include "core/text.h"

#include <math.h>
#include <string.h>

/* How far from the grid a coordinate may be, in steps: to be left alone, and to be moved. */
static const double ON_GRID = 1e-5;
static const double NEAR_GRID = 0.05;

static const double FARTHEST = 1e9; /* So that its billionths fit 64 bits. */

typedef struct {
    double least, greatest;
    double shortest;     /* Of the moves from one point to the next. */
    double moved, moves; /* The sum and the count of those that are about as short. */
    double step, error;  /* The worst, in steps. */
} axis;

typedef void coordinate_visitor(axis *self, double value, double move);

/* Returns what follows x and y. */
static const char *scan_place(const char *line, double place[2]) {
    for (int i = 0; i < 2; i++) {
        place[i] = NAN;
        weald_scan_number(line, &place[i]);
        line += strcspn(line, " ") + 1;
    }
    return line;
}

/* Returns how many points there are. */
static size_t visit_points(const char *points, coordinate_visitor *visit, axis axes[2]) {
    size_t count = 0;
    for (double last[2] = {NAN, NAN}; *points; count++) {
        double place[2];
        points = strchr(scan_place(points, place), '\n') + 1;
        for (int i = 0; i < 2; i++) {
            visit(&axes[i], place[i], fabs(place[i] - last[i]));
            last[i] = place[i];
        }
    }
    return count;
}

static void find_bounds(axis *self, double value, double move) {
    self->least = fmin(self->least, value);
    self->greatest = fmax(self->greatest, value);
    self->shortest = move > 0 ? fmin(self->shortest, move) : self->shortest;
}

static void add_move(axis *self, double value, double move) {
    (void)value;
    if (move > 0 && move < 1.5 * self->shortest) {
        self->moved += move;
        self->moves++;
    }
}

static double nearest_line(const axis *self, double value) {
    return self->least + self->step * round((value - self->least) / self->step);
}

static void find_error(axis *self, double value, double move) {
    (void)move;
    double error = fabs(nearest_line(self, value) - value) / self->step;
    self->error = isfinite(error) ? fmax(self->error, error) : INFINITY;
}

static bool need_straightening(const char *points, axis axes[2]) {
    visit_points(points, add_move, axes);
    for (axis *self = axes; self < axes + 2; self++) {
        double span = self->greatest - self->least;
        self->step = span / round(span * self->moves / self->moved);
    }
    visit_points(points, find_error, axes);
    double error = fmax(axes[0].error, axes[1].error);
    double farthest =
        fmax(fmax(-axes[0].least, axes[0].greatest), fmax(-axes[1].least, axes[1].greatest));
    return error > ON_GRID && error < NEAR_GRID && farthest < FARTHEST;
}

/* In billionths, with an exponent: that needs no decimal point, which the locale would choose. */
static void write_points(const char *points, const axis axes[2], char *to) {
    while (*points) {
        double place[2];
        const char *height = scan_place(points, place);
        points = strchr(height, '\n') + 1;
        to += sprintf(to, "%llde-9 %llde-9 %.*s", llround(1e9 * nearest_line(&axes[0], place[0])),
                      llround(1e9 * nearest_line(&axes[1], place[1])), (int)(points - height),
                      height);
    }
}

bool weald_straighten_xyz(char **points, weald_error *error) {
    const size_t longest_place = 2 * sizeof "-9223372036854775808e-9";
    const axis unseen = {.least = INFINITY, .greatest = -INFINITY, .shortest = INFINITY};
    axis axes[2] = {unseen, unseen};
    size_t count = visit_points(*points, find_bounds, axes);
    if (!need_straightening(*points, axes)) {
        return true;
    }
    char *straight = weald_allocate(strlen(*points) + count * longest_place + 1, 1, error);
    if (!straight) {
        return false;
    }
    write_points(*points, axes, straight);
    free(*points);
    *points = straight;
    return true;
}
