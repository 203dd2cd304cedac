#include "species/distribution.h"

#include "core/memory.h"
#include "core/random.h"
#include "core/sort.h"
#include "terrain/water.h"

enum { CELL_SAMPLES = 1 << 16, PLACE_SAMPLES = 1 << 12 };
enum { MOST_PLACES = 1 << 20 }; /* To try, in search of that many on a small island. */

static weald_distribution sorted_without_gaps(float *values, size_t count) {
    size_t present = 0;
    for (size_t i = 0; i < count; i++) {
        values[present] = values[i];
        present += !isnan(values[i]);
    }
    weald_sort_floats(values, present);
    return (weald_distribution){.sorted = values, .count = present};
}

static bool has_coast(const weald_maps *maps) {
    return !weald_is_above_sea(maps, maps->height_range.least) &&
           weald_is_above_sea(maps, maps->height_range.greatest);
}

static bool counts(const weald_maps *maps, float height) {
    return has_coast(maps) ? weald_is_above_sea(maps, height) : !isnan(height);
}

/* A cell's value, or NaN at sea. */
static float land_value(const weald_grid *grid, const weald_maps *maps, size_t cell) {
    const weald_grid *heights = &maps->terrain->heights;
    if (grid->columns == heights->columns && grid->rows == heights->rows) {
        return weald_is_above_sea(maps, heights->values[cell]) ? grid->values[cell] : NAN;
    }
    weald_run run = {(int)(cell % grid->columns), (int)(cell / grid->columns), 1};
    weald_transect centre = weald_run_centres(grid, run);
    float height = weald_grid_nearest(heights, centre.x, centre.y);
    return weald_is_above_sea(maps, height) ? grid->values[cell] : NAN;
}

static weald_grid_range land_range(const weald_grid *grid, const weald_maps *maps) {
    weald_grid_range range = {NAN, NAN, 0};
    for (size_t cell = 0, cells = weald_grid_cells(grid); cell < cells;) {
        float values[WEALD_LONGEST_RUN];
        size_t count = 0;
        while (count < WEALD_LONGEST_RUN && cell < cells) {
            values[count++] = land_value(grid, maps, cell++);
        }
        weald_range_add(&range, values, count);
    }
    return range;
}

/* One cell from each of some equal runs of cells; all of them if there are no more. */
bool weald_distribution_of_grid(weald_distribution *distribution, const weald_grid *grid,
                                const weald_maps *maps, weald_error *error) {
    size_t cells = weald_grid_cells(grid);
    size_t count = cells < CELL_SAMPLES ? cells : CELL_SAMPLES;
    float *values = weald_allocate(count, sizeof *values, error);
    if (!values) {
        return false;
    }
    /* A coarse grid may miss a small island altogether. */
    weald_grid_range land =
        has_coast(maps) ? land_range(grid, maps) : (weald_grid_range){NAN, NAN, 0};
    bool omits_sea = !isnan(land.least);
    for (size_t i = 0; i < count; i++) {
        size_t first = i * cells / count;
        size_t end = (i + 1) * cells / count;
        size_t cell = first + weald_hash(0, i) % (end - first);
        values[i] = omits_sea ? land_value(grid, maps, cell) : grid->values[cell];
    }
    *distribution = sorted_without_gaps(values, count);
    distribution->range = omits_sea ? land : weald_grid_measure(grid);
    return true;
}

static double fraction_of(double number) {
    return number - weald_floor(number);
}

/* Places along the R2 sequence (Roberts 2018), which spreads evenly over any rectangle. */
bool weald_distribution_of_places(weald_distribution *distribution,
                                  float (*value_at)(const void *user, double x, double y),
                                  const void *user, const weald_maps *maps, weald_error *error) {
    const weald_grid *heights = &maps->terrain->heights;
    float *values = weald_allocate(PLACE_SAMPLES, sizeof *values, error);
    if (!values) {
        return false;
    }
    weald_region whole = weald_grid_region(heights);
    int places = has_coast(maps) ? MOST_PLACES : PLACE_SAMPLES;
    size_t taken = 0;
    for (int i = 0; i < places && taken < PLACE_SAMPLES; i++) {
        double x = fraction_of(i * 0.7548776662466927) * whole.x1;
        double y = fraction_of(i * 0.5698402909980532) * whole.y1;
        if (counts(maps, weald_grid_nearest(heights, x, y))) {
            values[taken++] = value_at(user, x, y);
        }
    }
    *distribution = sorted_without_gaps(values, taken);
    size_t count = distribution->count;
    distribution->range =
        (weald_grid_range){count ? values[0] : NAN, count ? values[count - 1] : NAN, 0};
    return true;
}

float weald_percentile(const weald_distribution *distribution, float percent) {
    if (percent <= 0 || percent >= 100 || distribution->count < 2) {
        return percent < 50 ? distribution->range.least : distribution->range.greatest;
    }
    double rank = percent / 100.0 * (double)(distribution->count - 1);
    const float *below = &distribution->sorted[(size_t)rank];
    return weald_mix(below[0], below[1], (float)(rank - floor(rank)));
}
