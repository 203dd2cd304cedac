/* Water runs to every lower neighbour. Across a flat it runs down the true distance to the outlet,
 * which leaves no stripes; distance counts for less where the flat hides deep ground, so a stream
 * through a filled hollow keeps to the bed beneath. */
#include "terrain/flow.h"

#include "core/kernel.h"
#include "platform/simd.h"
#include "terrain/fast_marching.h"

#include <string.h>

static const float HALVING_DEPTH = 0.1F; /* Metres of fill that halve the cost of distance. */

typedef struct {
    const weald_grid *heights;
    weald_flow *flow;
    weald_grid rates;
    weald_cell_list flats;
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

static void mark_edge(const weald_flow *flow, size_t cell) {
    const float *level = &flow->filled->values[cell];
    unsigned inside = weald_directions_inside(&flow->around, cell);
    unsigned lower = 0;
    for (unsigned left = inside; left;) {
        int direction = weald_take_direction(&left);
        lower |= (unsigned)(level[flow->around.offset[direction]] < *level) << direction;
    }
    flow->outflows[cell] = falls_outwards(&flow->around, level, inside) ? 0 : (uint8_t)lower;
}

WEALD_KERNEL void mark_slopes(const weald_flow *flow, int row, int worker) {
    (void)worker;
    int columns = flow->filled->columns;
    size_t first = (size_t)row * columns;
    const float *levels = flow->filled->values + first;
    uint8_t *outflows = flow->outflows + first;
    int inland_end = row == 0 || row + 1 == flow->filled->rows ? 0 : columns - 1;
    WEALD_SIMD
    for (int column = 1; column < inland_end; column++) {
        outflows[column] = (uint8_t)weald_lower_directions(&levels[column], columns);
    }
    mark_edge(flow, first);
    for (int column = inland_end; column < columns; column++) {
        mark_edge(flow, first + column);
    }
}
WEALD_LOOP_TWINS(mark_slopes)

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

static bool list_flats(flow_job *job, weald_error *error) {
    const uint8_t *outflows = job->flow->outflows;
    const uint8_t *end = outflows + weald_grid_cells(job->heights);
    bool going = true;
    for (const uint8_t *at = outflows; going && (at = memchr(at, 0, end - at)); at++) {
        going = !is_flat(job->flow, at - outflows) ||
                weald_list_push(&job->flats, (uint32_t)(at - outflows), error);
    }
    return going;
}

static bool drain_to_outlets(flow_job *job, weald_error *error) {
    weald_flow *flow = job->flow;
    weald_grid_fill(&flow->flat_cost, NAN);
    for (size_t i = 0; i < job->flats.count; i++) {
        size_t cell = job->flats.items[i];
        float depth = flow->filled->values[cell] - job->heights->values[cell];
        job->rates.values[cell] = HALVING_DEPTH / (HALVING_DEPTH + depth);
        flow->flat_cost.values[cell] = job->rates.values[cell] * distance_to_outlet(flow, cell);
    }
    return weald_fast_march_among(&flow->flat_cost, &job->rates, &job->flats, error);
}

/* A missing cell drains only a flat that has no other outlet. Otherwise one hole in a plain would
 * gather a river. */
static bool drain_into_holes(flow_job *job, weald_error *error) {
    weald_flow *flow = job->flow;
    bool any = false;
    for (size_t i = 0; i < job->flats.count; i++) {
        size_t cell = job->flats.items[i];
        if (isinf(flow->flat_cost.values[cell]) &&
            weald_touches_missing(&flow->around, flow->filled->values, cell)) {
            flow->flat_cost.values[cell] = 0;
            any = true;
        }
    }
    return !any || weald_fast_march_among(&flow->flat_cost, &job->rates, &job->flats, error);
}

static void mark_flats(weald_flow *flow, const weald_cell_list *flats) {
    const float *level = flow->filled->values;
    float *cost = flow->flat_cost.values;
    size_t cells = weald_grid_cells(flow->filled);
    WEALD_SIMD
    for (size_t cell = 0; cell < cells; cell++) {
        cost[cell] = weald_pick(cost[cell] < INFINITY, cost[cell], 0);
    }
    for (size_t i = 0; i < flats->count; i++) {
        size_t cell = flats->items[i];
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
                         .outflows = weald_allocate_dense(weald_grid_cells(filled), 1, error)};
    flow_job job = {.heights = heights, .flow = flow};
    bool found =
        flow->outflows && weald_grid_create(&flow->flat_cost, filled, error) &&
        weald_grid_create(&job.rates, filled, error) &&
        weald_parallel_for(NULL, filled->rows, WEALD_FASTEST(mark_slopes), flow, context, error) &&
        list_flats(&job, error) && drain_to_outlets(&job, error) && drain_into_holes(&job, error);
    if (found) {
        mark_flats(flow, &job.flats);
    }
    weald_grid_free(&job.rates);
    free(job.flats.items);
    return found && weald_progress(context, "flow directions", 1, error);
}

void weald_flow_free(weald_flow *flow) {
    free(flow->outflows);
    weald_grid_free(&flow->flat_cost);
    *flow = (weald_flow){0};
}
