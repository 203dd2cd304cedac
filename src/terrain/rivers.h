/* Rivers: traced from the drainage map as short straight reaches, and binned for searching. */
#pragma once

#include "core/kernel.h"
#include "core/memory.h"
#include "terrain/flow.h"
#include "terrain/water.h"

typedef struct {
    vec2s from, to;
    float from_width, to_width; /* Metres. */
} weald_reach;

typedef WEALD_LIST(weald_reach) weald_reach_list;

/* The bank of a reach that is nearest to a place. */
WEALD_KERNEL weald_river_bank weald_bank_of(const weald_reach *reach, float x, float y) {
    float east = reach->to.x - reach->from.x;
    float north = reach->to.y - reach->from.y;
    x -= reach->from.x;
    y -= reach->from.y;
    float share = (x * east + y * north) / (east * east + north * north + FLT_MIN);
    share = weald_pick(share > 0, weald_pick(share < 1, share, 1), 0);
    x -= east * share;
    y -= north * share;
    float width = weald_mix(reach->from_width, reach->to_width, share);
    return (weald_river_bank){sqrtf(x * x + y * y) - width / 2, width};
}

/* Adds the rivers that start where `source_area` m² drain. `maps` needs only its drainage and its
 * water. */
bool weald_trace_rivers(const weald_maps *maps, const weald_flow *flow, double source_area,
                        weald_reach_list *reaches, const weald_context *context,
                        weald_error *error);

struct weald_rivers {
    weald_reach_list reaches;
    float bin_size;     /* Metres. */
    int columns, rows;  /* Of bins, from the south-west. */
    uint32_t *starts;   /* Where each bin's run of `members` starts, and where the last ends. */
    uint32_t *members;  /* The reaches whose water may lie in the bin. */
    uint8_t *clearance; /* How many rings of bins, from the bin itself outwards, are empty. */
};

/* Bins the reaches of `rivers`, which lie on `terrain`. */
bool weald_rivers_index(weald_rivers *rivers, const weald_grid *terrain, weald_error *error);
void weald_rivers_free(weald_rivers *rivers);
