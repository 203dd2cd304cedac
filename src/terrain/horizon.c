/* Horizons by sweeping a convex hull along parallel lines (Dozier, Bruno and Downey 1981; Timonen
 * and Westerholm 2010). Each sample joins the hull once and leaves it at most once.
 *
 * The lines run away from the azimuth, one cell apart. They take one step a cell along the axis
 * that is nearer their direction, and drift across the other. Heights are interpolated onto them
 * and horizons back, since rounding to cells would stripe every slope. */
#include "terrain/horizon.h"

#include "core/memory.h"
#include "core/parallel.h"

enum { BAND_LINES = 31 }; /* Swept together, with one more, so that memory is read in runs. */

typedef struct {
    float step, height;
} hull_point;

typedef struct {
    const float *heights;
    float *tangents;
    int steps, breadth;
    ptrdiff_t origin, step_stride, cross_stride;
    double drift;      /* Cells across for each step, from -1 to 1. */
    float step_length; /* Metres. */
    int first_line;
    size_t line_stride;
    float *samples; /* A band of lines for each worker. */
    hull_point *hulls;
} sweep;

static sweep plan_sweep(const weald_grid *grid, double azimuth) {
    double columns_per_metre = -sin(azimuth) / grid->dx;
    double rows_per_metre = cos(azimuth) / grid->dy;
    bool by_rows = fabs(rows_per_metre) >= fabs(columns_per_metre);
    double along = by_rows ? rows_per_metre : columns_per_metre;
    double across = by_rows ? columns_per_metre : rows_per_metre;
    ptrdiff_t stride = by_rows ? grid->columns : 1;
    /* Rounded, so that lines along an axis or a diagonal meet the cells' centres exactly. */
    sweep plan = {.steps = by_rows ? grid->rows : grid->columns,
                  .breadth = by_rows ? grid->columns : grid->rows,
                  .step_stride = along > 0 ? stride : -stride,
                  .cross_stride = by_rows ? 1 : grid->columns,
                  .drift = round(across / fabs(along) * 0x1p20) / 0x1p20,
                  .step_length = (float)(1 / fabs(along))};
    plan.origin = along > 0 ? 0 : (plan.steps - 1) * stride;
    plan.first_line = -1 - (int)ceil(fmax(plan.drift, 0) * plan.steps);
    plan.line_stride = (size_t)plan.steps | 16; /* Not a power of two, which caches hate. */
    return plan;
}

/* Where a band's first line is at some step: `share` of the way from cell `across` to the next. */
typedef struct {
    ptrdiff_t start;
    int across;
    float share;
} crossing;

static crossing cross(const sweep *plan, int line, int step) {
    double drifted = plan->drift * step;
    int whole = weald_floor(drifted);
    return (crossing){plan->origin + step * plan->step_stride, line + whole,
                      (float)(drifted - whole)};
}

static bool is_inside(const sweep *plan, int across) {
    return (unsigned)across < (unsigned)plan->breadth;
}

static float height_at(const sweep *plan, ptrdiff_t start, int across) {
    return is_inside(plan, across) ? plan->heights[start + across * plan->cross_stride] : NAN;
}

/* Interpolates; where one end is missing, the other stands in if it has any share. */
static inline float blend(float from, float to, float share) {
    float mixed = weald_mix(from, to, share);
    if (isnan(mixed)) {
        return isnan(from) && share > 0 ? to : from;
    }
    return mixed;
}

static void gather_heights(const sweep *plan, int line, int from, int to, float *samples) {
    for (int step = from; step < to; step++) {
        crossing at = cross(plan, line, step);
        float before = height_at(plan, at.start, at.across);
        for (int i = 0; i <= BAND_LINES; i++) {
            float after = height_at(plan, at.start, at.across + i + 1);
            samples[i * plan->line_stride + step] = blend(before, after, at.share);
            before = after;
        }
    }
}

/* Turns one line's heights into horizons. */
static void sweep_line(float *samples, int from, int to, float step_length, hull_point *hull) {
    int top = -1;
    for (int step = from; step < to; step++) {
        hull_point here = {(float)step, samples[step]};
        if (isnan(here.height)) {
            continue;
        }
        while (top > 0 && (hull[top - 1].height - here.height) * (here.step - hull[top].step) >=
                              (hull[top].height - here.height) * (here.step - hull[top - 1].step)) {
            top--;
        }
        samples[step] = top < 0 ? 0
                                : glm_max(hull[top].height - here.height, 0) /
                                      ((here.step - hull[top].step) * step_length);
        hull[++top] = here;
    }
}

static void scatter_horizons(const sweep *plan, int line, int from, int to, const float *samples) {
    for (int step = from; step < to; step++) {
        crossing at = cross(plan, line, step);
        int last = weald_min(BAND_LINES, plan->breadth - 1 - at.across);
        for (int i = weald_max(1, -at.across); i <= last; i++) {
            ptrdiff_t cell = at.start + (at.across + i) * plan->cross_stride;
            const float *after = &samples[i * plan->line_stride + step];
            float tangent = blend(*after, *(after - plan->line_stride), at.share);
            plan->tangents[cell] = isnan(plan->heights[cell]) ? NAN : tangent;
        }
    }
}

static bool band_is_off_grid(const sweep *plan, int line, int step) {
    int across = cross(plan, line, step).across;
    return across + BAND_LINES + 1 < 0 || across >= plan->breadth;
}

static bool sweep_band(void *user, size_t band, int worker, weald_error *error) {
    (void)error;
    const sweep *plan = user;
    int line = plan->first_line + (int)band * BAND_LINES;
    int from = 0;
    int to = plan->steps;
    while (from < to && band_is_off_grid(plan, line, from)) {
        from++;
    }
    while (from < to && band_is_off_grid(plan, line, to - 1)) {
        to--;
    }
    float *samples = plan->samples + (size_t)worker * (BAND_LINES + 1) * plan->line_stride;
    gather_heights(plan, line, from, to, samples);
    for (int i = 0; i <= BAND_LINES; i++) {
        sweep_line(samples + i * plan->line_stride, from, to, plan->step_length,
                   plan->hulls + worker * plan->line_stride);
    }
    scatter_horizons(plan, line, from, to, samples);
    return true;
}

bool weald_horizon(const weald_grid *heights, double azimuth, weald_grid *tangents,
                   const weald_context *context, weald_error *error) {
    sweep plan = plan_sweep(heights, azimuth);
    size_t lines = plan.breadth + (size_t)ceil(fabs(plan.drift) * plan.steps) + 1;
    size_t room = context->threads * plan.line_stride;
    plan.heights = heights->values;
    plan.tangents = tangents->values;
    plan.samples = weald_allocate(room * (BAND_LINES + 1), sizeof(float), error);
    plan.hulls = weald_allocate(room, sizeof(hull_point), error);
    bool done = plan.samples && plan.hulls &&
                weald_parallel_for(NULL, lines / BAND_LINES + 1, sweep_band, &plan, context, error);
    free(plan.samples);
    free(plan.hulls);
    return done;
}
