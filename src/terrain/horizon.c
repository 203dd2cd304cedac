/* Horizons by sweeping convex hulls along parallel lines (Timonen and Westerholm 2010).
 *
 * The lines run away from the azimuth, one cell apart. They take one step a row, and drift across
 * the columns; a band of them steps together, so memory is read in runs. Heights are interpolated
 * onto the lines and horizons back, since rounding to cells would stripe every slope. */
#include "terrain/horizon.h"

#include "core/memory.h"
#include "platform/simd.h"
#include "terrain/hulls.h"

enum {
    MOST_LINES = WEALD_LONGEST_RUN,
    /* A cell lies between two lines, so bands must share one; eight leave whole vectors. */
    SHARED_LINES = 8,
    BANDS_PER_THREAD = 4,
    LEAD = 2,        /* Rows that are fetched ahead. */
    CACHE_LINE = 16, /* Cells. */
};

typedef struct {
    const weald_grid *heights, *results;
    bool southwards;
    double drift;      /* Columns for each step, from -1 to 1. */
    float step_length; /* Metres. */
    int first_line, band_lines;
    size_t stack_depth;
    weald_hull_point *stacks; /* A band's for each worker. */
    weald_horizon_sink *sink;
    void *user;
} sweep;

bool weald_crosses_rows(const weald_grid *grid, double azimuth) {
    const double tie = 1e-9; /* So that rounding does not part the diagonals. */
    return fabs(cos(azimuth) / grid->dy) * (1 + tie) >= fabs(sin(azimuth) / grid->dx);
}

static sweep plan_sweep(const weald_grid *heights, double azimuth, int threads) {
    double columns_per_metre = -sin(azimuth) / heights->dx;
    double rows_per_metre = cos(azimuth) / heights->dy;
    /* Rounded, so that lines along an axis or a diagonal meet the cells' centres exactly. */
    double drift = round(columns_per_metre / fabs(rows_per_metre) * 0x1p20) / 0x1p20;
    int bundles = heights->columns / (threads * BANDS_PER_THREAD * WEALD_HULLS);
    return (sweep){.heights = heights,
                   .southwards = rows_per_metre > 0,
                   .drift = drift,
                   .step_length = (float)(1 / fabs(rows_per_metre)),
                   .first_line = -1 - (int)ceil(fmax(drift, 0) * heights->rows),
                   .band_lines = weald_clamp(bundles * WEALD_HULLS, WEALD_HULLS, MOST_LINES),
                   /* Not near a power of two, which caches hate. */
                   .stack_depth = (size_t)(heights->rows + WEALD_HULL_FLOOR) | 15};
}

/* Interpolates; where one end is missing, the other stands in if it has any share. */
WEALD_KERNEL float blend(float from, float to, float share) {
    float mixed = weald_mix(from, to, share);
    return weald_pick(isnan(mixed), weald_pick(isnan(from) & (share > 0), to, from), mixed);
}

/* The heights where lines cross a row, the first `share` of the way from `column` to the next. */
WEALD_KERNEL void sample_row(const weald_grid *heights, int row, int column, float share,
                             float samples[WEALD_HULLS]) {
    const float *cells = weald_grid_at(heights, 0, row);
    float padded[WEALD_HULLS + 1];
    if (column < 0 || column + WEALD_HULLS >= heights->columns) {
        for (int i = 0; i <= WEALD_HULLS; i++) {
            padded[i] = column + i >= 0 && column + i < heights->columns ? cells[column + i] : NAN;
        }
        cells = padded;
    } else {
        cells += column;
    }
    WEALD_SIMD
    for (int i = 0; i < WEALD_HULLS; i++) {
        samples[i] = blend(cells[i], cells[i + 1], share);
    }
}

/* Turns the samples that were last added into their horizons. */
WEALD_KERNEL void measure_horizons(const weald_hulls *hulls, float step_length, float *samples) {
    WEALD_SIMD
    for (int i = 0; i < WEALD_HULLS; i++) {
        float rise = hulls->horizon.heights[i] - samples[i];
        float distance = (hulls->last.steps[i] - hulls->horizon.steps[i]) * step_length;
        samples[i] = weald_pick(rise > 0, rise / distance, weald_pick(isnan(samples[i]), NAN, 0));
    }
}

/* A band's rows lie too far apart for the processor to foresee them. */
WEALD_KERNEL void prefetch(const sweep *plan, int row, int column) {
    for (int i = 0; i < WEALD_HULLS; i += CACHE_LINE) {
        int inside = weald_clamp(column + i, 0, plan->heights->columns - 1);
        __builtin_prefetch(weald_grid_at(plan->heights, inside, row));
        __builtin_prefetch(weald_grid_at(plan->results, inside, row));
    }
}

WEALD_KERNEL void take_step(const sweep *plan, int line, int step, weald_hulls *bundles) {
    const weald_grid *heights = plan->heights;
    int row = plan->southwards ? step : heights->rows - 1 - step;
    int column = line + weald_floor(plan->drift * step);
    float share = (float)(plan->drift * step - (column - line));
    int first = weald_max(column + 1, 0);
    int end = weald_min(column + 1 + plan->band_lines - SHARED_LINES, heights->columns);
    float lines[MOST_LINES];
    for (int i = 0; i < plan->band_lines; i += WEALD_HULLS) {
        if (column + i + WEALD_HULLS >= 0 && column + i < heights->columns) {
            prefetch(plan,
                     weald_clamp(row + (plan->southwards ? LEAD : -LEAD), 0, heights->rows - 1),
                     column + i);
            sample_row(heights, row, column + i, share, &lines[i]);
            weald_hulls_add(&bundles[i / WEALD_HULLS], (float)step, &lines[i]);
            measure_horizons(&bundles[i / WEALD_HULLS], plan->step_length, &lines[i]);
        }
    }
    if (first < end) {
        float tangents[MOST_LINES];
        const float *after = &lines[first - column];
        WEALD_SIMD
        for (int i = 0; i < end - first; i++) {
            tangents[i] = blend(after[i], after[i - 1], share);
        }
        plan->sink(plan->user, (weald_run){first, row, end - first}, tangents);
    }
}

WEALD_KERNEL void sweep_band(const sweep *plan, int band, int worker) {
    weald_hulls bundles[MOST_LINES / WEALD_HULLS];
    for (int i = 0; i < plan->band_lines; i += WEALD_HULLS) {
        size_t stack = (size_t)worker * plan->band_lines + i;
        weald_hulls_begin(&bundles[i / WEALD_HULLS], plan->stacks + stack * plan->stack_depth,
                          plan->stack_depth);
    }
    int line = plan->first_line + band * (plan->band_lines - SHARED_LINES);
    for (int step = 0; step < plan->heights->rows; step++) {
        take_step(plan, line, step, bundles);
    }
}
WEALD_LOOP_TWINS(sweep_band)

bool weald_sweep_horizons(const weald_grid *heights, double azimuth, const weald_grid *results,
                          weald_horizon_sink *sink, void *user, const weald_context *context,
                          weald_error *error) {
    sweep plan = plan_sweep(heights, azimuth, weald_threads(context));
    size_t lines = heights->columns + (size_t)ceil(fabs(plan.drift) * heights->rows) + 1;
    plan.results = results;
    plan.sink = sink;
    plan.user = user;
    plan.stacks = weald_allocate(plan.stack_depth * plan.band_lines * weald_threads(context),
                                 sizeof(weald_hull_point), error);
    bool done =
        plan.stacks && weald_parallel_for(NULL, lines / (plan.band_lines - SHARED_LINES) + 1,
                                          WEALD_FASTEST(sweep_band), &plan, context, error);
    free(plan.stacks);
    return done;
}

typedef struct {
    const weald_grid *heights;
    weald_grid *tangents;
} horizon_map;

static void store_run(void *user, weald_run run, const float *tangents) {
    const horizon_map *map = user;
    const float *heights = weald_grid_at(map->heights, run.column, run.row);
    float *stored = weald_grid_at(map->tangents, run.column, run.row);
    for (int i = 0; i < run.count; i++) {
        stored[i] = isnan(heights[i]) ? NAN : tangents[i];
    }
}

bool weald_horizon(const weald_grid *heights, double azimuth, weald_grid *tangents,
                   const weald_context *context, weald_error *error) {
    if (weald_crosses_rows(heights, azimuth)) {
        return weald_sweep_horizons(heights, azimuth, tangents, store_run,
                                    &(horizon_map){heights, tangents}, context, error);
    }
    weald_grid shape = weald_transposed_shape(heights);
    weald_grid turned[2] = {0};
    bool done =
        weald_grid_create(&turned[0], &shape, error) &&
        weald_grid_create(&turned[1], &shape, error) &&
        weald_grid_transpose(heights, &turned[0], context, error) &&
        weald_sweep_horizons(&turned[0], weald_transposed_azimuth(azimuth), &turned[1], store_run,
                             &(horizon_map){&turned[0], &turned[1]}, context, error) &&
        weald_grid_transpose(&turned[1], tangents, context, error);
    weald_grid_free(&turned[0]);
    weald_grid_free(&turned[1]);
    return done;
}
