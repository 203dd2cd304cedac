/* Water runs to every lower neighbour. Across a flat it runs down the true distance to the outlet,
 * which leaves no stripes; distance counts for less where the flat hides deep ground, so a stream
 * through a filled hollow keeps to the bed beneath. */
#include "terrain/flow.h"

#include "core/memory.h"
#include "core/parallel.h"
#include "terrain/march.h"

static const float HALVING_DEPTH = 0.1F; /* Metres of fill that halve the cost of distance. */

typedef struct {
    const weald_grid *heights;
    weald_flow *flow;
    weald_grid rates;
} flow_job;

/* Where the ground falls towards the edge, water runs off it rather than gather along it. */
static bool falls_outwards(const weald_neighbours *around, const float *level, unsigned inside) {
    for (int outwards = 0; outwards < WEALD_DIRECTIONS; outwards += 2) {
        int inwards = weald_opposite(outwards);
        if (!(inside >> outwards & 1) && inside >> inwards & 1 &&
            level[around->offset[inwards]] > *level) {
            return true;
        }
    }
    return false;
}

static bool mark_slopes(void *user, size_t row, int worker, weald_error *error) {
    (void)worker, (void)error;
    const flow_job *job = user;
    const weald_neighbours around = job->flow->around;
    const float *level = job->flow->filled->values;
    for (size_t cell = row * around.columns; cell < (row + 1) * around.columns; cell++) {
        unsigned inside = weald_directions_inside(&around, cell);
        unsigned lower = 0;
        for (int direction = 0; direction < WEALD_DIRECTIONS; direction++) {
            if (inside >> direction & 1) {
                lower |= (unsigned)(level[cell + around.offset[direction]] < level[cell])
                         << direction;
            }
        }
        bool runs_off =
            inside != WEALD_ALL_DIRECTIONS && falls_outwards(&around, &level[cell], inside);
        job->flow->outflows[cell] = runs_off ? 0 : (uint8_t)lower;
    }
    return true;
}

static bool is_flat(const weald_flow *flow, size_t cell) {
    return !flow->outflows[cell] && !isnan(flow->filled->values[cell]) &&
           weald_directions_inside(&flow->around, cell) == WEALD_ALL_DIRECTIONS;
}

/* Metres from a flat cell to the nearest neighbour at its level that drains, or INFINITY. */
static float distance_to_outlet(const weald_flow *flow, size_t cell) {
    const float *level = flow->filled->values;
    float least = INFINITY;
    for (int direction = 0; direction < WEALD_DIRECTIONS; direction++) {
        size_t other = cell + flow->around.offset[direction];
        if (level[other] == level[cell] && !is_flat(flow, other)) {
            least = glm_min(least, flow->around.distance[direction]);
        }
    }
    return least;
}

static bool seed_flats(void *user, size_t row, int worker, weald_error *error) {
    (void)worker, (void)error;
    const flow_job *job = user;
    weald_flow *flow = job->flow;
    for (size_t cell = row * flow->around.columns; cell < (row + 1) * flow->around.columns;
         cell++) {
        flow->flat_cost.values[cell] = NAN;
        if (is_flat(flow, cell)) {
            float depth = flow->filled->values[cell] - job->heights->values[cell];
            job->rates.values[cell] = HALVING_DEPTH / (HALVING_DEPTH + depth);
            flow->flat_cost.values[cell] = job->rates.values[cell] * distance_to_outlet(flow, cell);
        }
    }
    return true;
}

/* A missing cell drains only a flat that has no other outlet. Otherwise one hole in a plain would
 * gather a river. */
static bool drain_into_holes(flow_job *job, weald_error *error) {
    weald_flow *flow = job->flow;
    bool any = false;
    for (size_t cell = 0; cell < weald_grid_cells(flow->filled); cell++) {
        if (isinf(flow->flat_cost.values[cell]) &&
            weald_touches_missing(&flow->around, flow->filled->values, cell)) {
            flow->flat_cost.values[cell] = 0;
            any = true;
        }
    }
    return !any || weald_march(&flow->flat_cost, &job->rates, error);
}

static void mark_flats(weald_flow *flow) {
    const float *level = flow->filled->values;
    float *cost = flow->flat_cost.values;
    size_t cells = weald_grid_cells(flow->filled);
    for (size_t cell = 0; cell < cells; cell++) {
        cost[cell] = isfinite(cost[cell]) ? cost[cell] : 0;
    }
    for (size_t cell = 0; cell < cells; cell++) {
        for (int direction = 0; cost[cell] > 0 && direction < WEALD_DIRECTIONS; direction++) {
            size_t other = cell + flow->around.offset[direction];
            bool nearer = level[other] == level[cell] && cost[other] < cost[cell];
            flow->outflows[cell] |= (uint8_t)(nearer << direction);
        }
    }
}

bool weald_flow_find(const weald_grid *heights, const weald_grid *filled, weald_flow *flow,
                     const weald_context *context, weald_error *error) {
    *flow = (weald_flow){.filled = filled,
                         .around = weald_neighbours_of(filled),
                         .outflows = weald_allocate(weald_grid_cells(filled), 1, error)};
    flow_job job = {.heights = heights, .flow = flow};
    bool found = flow->outflows && weald_grid_create(&flow->flat_cost, filled, error) &&
                 weald_grid_create(&job.rates, filled, error) &&
                 weald_parallel_for(NULL, filled->rows, mark_slopes, &job, context, error) &&
                 weald_parallel_for(NULL, filled->rows, seed_flats, &job, context, error) &&
                 weald_march(&flow->flat_cost, &job.rates, error) && drain_into_holes(&job, error);
    weald_grid_free(&job.rates);
    if (found) {
        mark_flats(flow);
    }
    return found && weald_progress(context, "flow directions", 1, error);
}

void weald_flow_free(weald_flow *flow) {
    free(flow->outflows);
    weald_grid_free(&flow->flat_cost);
    *flow = (weald_flow){0};
}
