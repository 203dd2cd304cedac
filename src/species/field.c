/* Maps and noise behind one face, so that criteria treat them alike. */
#include "species/field.h"

#include "core/memory.h"
#include "core/noise.h"
#include "core/parallel.h"
#include "core/random.h"

enum {
    NOISE_PERIOD = 512,  /* Cells. */
    NOISE_APRON = 16,    /* Cells repeated past the period, so that small regions never wrap. */
    NOISE_FEATURES = 20, /* Of the largest octave, in one period. */
    NOISE_OCTAVES = 4,
    MAP_SAMPLES = 1 << 16,
    NOISE_SAMPLES = 1 << 12,
};

typedef struct {
    weald_grid *grid;
    uint64_t key;
} noise_job;

static bool fill_noise_row(void *user, size_t row, int worker, weald_error *error) {
    (void)worker, (void)error;
    const noise_job *job = user;
    const float gain = 0.55F;
    float strength = 1;
    for (int octave = 0; octave < NOISE_OCTAVES; octave++) {
        int period = NOISE_FEATURES << octave;
        double step = (double)period / NOISE_PERIOD;
        double shift = 0.37 * octave; /* Keeps the octaves' lattices apart. */
        for (int column = 0; column < job->grid->columns; column++) {
            *weald_grid_at(job->grid, column, (int)row) +=
                strength * weald_tiled_noise(job->key + octave, column * step + shift,
                                             (double)row * step + shift, period, period);
        }
        strength *= gain;
    }
    return true;
}

bool weald_noise_grid_create(weald_grid *noise, uint64_t key, const weald_context *context,
                             weald_error *error) {
    const weald_grid shape = {NOISE_PERIOD + NOISE_APRON, NOISE_PERIOD + NOISE_APRON, 1, 1, NULL};
    noise_job job = {noise, key};
    return weald_grid_create(noise, &shape, error) &&
           weald_parallel_for(NULL, shape.rows, fill_noise_row, &job, context, error);
}

weald_field weald_noise_field(const weald_grid *noise, uint64_t key, double size) {
    return (weald_field){noise, (double)NOISE_PERIOD / NOISE_FEATURES / size,
                         weald_random(key, 0) * NOISE_PERIOD, weald_random(key, 1) * NOISE_PERIOD};
}

/* Into the noise grid, clear of its outer half cell, where sampling is level. */
static inline double wrap(double cells) {
    return 1 + cells - (double)((int64_t)cells & -(int64_t)NOISE_PERIOD);
}

static inline weald_region region_in_grid(const weald_field *field, weald_region region) {
    if (field->scale == 0) {
        return region;
    }
    double x = wrap(region.x0 * field->scale + field->shift_x);
    double y = wrap(region.y0 * field->scale + field->shift_y);
    return (weald_region){x, y, x + (region.x1 - region.x0) * field->scale,
                          y + (region.y1 - region.y0) * field->scale};
}

float weald_field_at(const weald_field *field, double x, double y) {
    weald_region place = region_in_grid(field, (weald_region){x, y, x, y});
    return weald_grid_sample(field->grid, place.x0, place.y0);
}

bool weald_field_may_reach(const weald_field *field, weald_region region, float low, float high) {
    const weald_grid *grid = field->grid;
    weald_region part = region_in_grid(field, region);
    if (field->scale > 0 && (part.x1 > grid->columns - 1 || part.y1 > grid->rows - 1)) {
        return true;
    }
    /* Every value in the region is a blend of these cells. */
    int west = weald_max(weald_floor(part.x0 / grid->dx - 0.5), 0);
    int east = weald_min(weald_floor(part.x1 / grid->dx + 0.5), grid->columns - 1);
    int south = weald_max(weald_floor(part.y0 / grid->dy - 0.5), 0);
    int north = weald_min(weald_floor(part.y1 / grid->dy + 0.5), grid->rows - 1);
    bool reaches_low = false;
    bool reaches_high = false;
    for (int row = south; row <= north && !(reaches_low && reaches_high); row++) {
        const float *values = weald_grid_at(grid, 0, grid->rows - 1 - row);
        for (int column = west; column <= east; column++) {
            reaches_low |= values[column] >= low;
            reaches_high |= values[column] <= high;
        }
    }
    return reaches_low && reaches_high;
}

/* One cell from each of `count` equal runs of cells; all of them if there are no more. */
static float sample_cell(const weald_grid *grid, size_t index, size_t count) {
    size_t first = index * weald_grid_cells(grid) / count;
    size_t end = (index + 1) * weald_grid_cells(grid) / count;
    return grid->values[first + weald_hash(0, index) % (end - first)];
}

/* Places along the R2 sequence (Roberts 2018), which spreads evenly over any rectangle. */
static float sample_place(const weald_field *field, const weald_grid *heights, size_t index) {
    weald_region whole = weald_grid_region(heights);
    double x = fmod((double)index * 0.7548776662466927, 1) * whole.x1;
    double y = fmod((double)index * 0.5698402909980532, 1) * whole.y1;
    return isnan(weald_grid_nearest(heights, x, y)) ? NAN : weald_field_at(field, x, y);
}

static int compare_values(const void *first, const void *second) {
    float a = *(const float *)first;
    float b = *(const float *)second;
    return (a > b) - (a < b);
}

bool weald_field_distribution(const weald_field *field, const weald_grid *heights,
                              weald_distribution *distribution, weald_error *error) {
    bool is_noise = field->scale > 0;
    size_t cells = weald_grid_cells(field->grid);
    size_t count = is_noise ? NOISE_SAMPLES : cells < MAP_SAMPLES ? cells : MAP_SAMPLES;
    float *values = weald_allocate(count, sizeof *values, error);
    if (!values) {
        return false;
    }
    size_t present = 0;
    for (size_t i = 0; i < count; i++) {
        float value =
            is_noise ? sample_place(field, heights, i) : sample_cell(field->grid, i, count);
        if (!isnan(value)) {
            values[present++] = value;
        }
    }
    qsort(values, present, sizeof *values, compare_values);
    *distribution = (weald_distribution){weald_grid_measure(field->grid), values, present};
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
