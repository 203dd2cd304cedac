/* Which way water runs from each cell. */
#pragma once

#include "terrain/neighbours.h"

typedef struct {
    const weald_grid *filled;
    weald_neighbours around;
    uint8_t *outflows;    /* A bit for each way that water leaves by. None: it leaves the map. */
    weald_grid flat_cost; /* On a flat, how far the outlet is; 0 elsewhere. */
} weald_flow;

/* `filled` is `heights` without depressions, and is borrowed. Free `flow` even if this fails. */
bool weald_flow_find(const weald_grid *heights, const weald_grid *filled, weald_flow *flow,
                     const weald_context *context, weald_error *error);
void weald_flow_free(weald_flow *flow);
