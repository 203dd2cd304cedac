/* Rivers: traced from the drainage map as short straight reaches, and binned for searching. */
#pragma once

#include "core/memory.h"
#include "terrain/flow.h"
#include "terrain/water.h"

typedef struct {
    vec2s from, to;
    float from_width, to_width; /* Metres. */
} weald_reach;

typedef WEALD_LIST(weald_reach) weald_reach_list;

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
