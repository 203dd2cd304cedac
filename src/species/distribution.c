#include "species/distribution.h"

#include "core/memory.h"
#include "core/random.h"
#include "core/sort.h"

enum { CELL_SAMPLES = 1 << 16, PLACE_SAMPLES = 1 << 12 };

static weald_distribution sorted_without_gaps(float *values, size_t count) {
    size_t present = 0;
    for (size_t i = 0; i < count; i++) {
        values[present] = values[i];
        present += !isnan(values[i]);
    }
    weald_sort_floats(values, present);
    return (weald_distribution){.sorted = values, .count = present};
}

/* One cell from each of some equal runs of cells; all of them if there are no more. */
bool weald_distribution_of_grid(weald_distribution *distribution, const weald_grid *grid,
                                weald_error *error) {
    size_t cells = weald_grid_cells(grid);
    size_t count = cells < CELL_SAMPLES ? cells : CELL_SAMPLES;
    float *values = weald_allocate(count, sizeof *values, error);
    if (!values) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        size_t first = i * cells / count;
        size_t end = (i + 1) * cells / count;
        values[i] = grid->values[first + weald_hash(0, i) % (end - first)];
    }
    *distribution = sorted_without_gaps(values, count);
    distribution->range = weald_grid_measure(grid);
    return true;
}

static double fraction_of(double number) {
    return number - weald_floor(number);
}

/* Places along the R2 sequence (Roberts 2018), which spreads evenly over any rectangle. */
bool weald_distribution_of_places(weald_distribution *distribution,
                                  float (*value_at)(const void *user, double x, double y),
                                  const void *user, const weald_grid *heights, weald_error *error) {
    float *values = weald_allocate(PLACE_SAMPLES, sizeof *values, error);
    if (!values) {
        return false;
    }
    weald_region whole = weald_grid_region(heights);
    for (int i = 0; i < PLACE_SAMPLES; i++) {
        double x = fraction_of(i * 0.7548776662466927) * whole.x1;
        double y = fraction_of(i * 0.5698402909980532) * whole.y1;
        values[i] = isnan(weald_grid_nearest(heights, x, y)) ? NAN : value_at(user, x, y);
    }
    *distribution = sorted_without_gaps(values, PLACE_SAMPLES);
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
