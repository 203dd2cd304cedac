/* Which way water runs from each cell. */
#pragma once

#include "terrain/neighbours.h"

#include <float.h>

typedef struct {
    const weald_grid *filled;
    weald_neighbours around;
    uint8_t
        *outflows; /* A bit for each direction in which water leaves. None: it leaves the map. */
    weald_grid flat_cost; /* On a flat, how far the outlet is; 0 elsewhere. */
} weald_flow;

/* `filled` is `heights` without depressions, and is borrowed. Free `flow` even if this fails. */
bool weald_flow_find(const weald_grid *heights, const weald_grid *filled, weald_flow *flow,
                     const weald_context *context, weald_error *error);
void weald_flow_free(weald_flow *flow);

/* How strongly water leaves `cell` by one of its outflows; above 0. */
static inline float weald_flow_pull(const weald_flow *flow, size_t cell, int direction) {
    const float *flat_cost = flow->flat_cost.values;
    const float *level = flat_cost[cell] > 0 ? flat_cost : flow->filled->values;
    float drop = level[cell] - level[cell + flow->around.offset[direction]];
    return drop / flow->around.distance[direction] + FLT_MIN;
}
