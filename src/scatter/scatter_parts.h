/* What the files behind scatter.h share. */
#pragma once

#include "scatter/board.h"
#include "scatter/cache.h"
#include "scatter/scatter.h"
#include "scatter/tiling.h"

typedef struct {
    weald_pass pass;
    uint64_t own_print, print; /* Without the passes that it avoids, and with them. */
    weald_gauge gauge;
    weald_tiling tiling;
    weald_plot cells; /* All that touch the terrain. */
    int64_t influence;
    const weald_tile *whole; /* The naive sampler's one tile, borrowed for good. */
} weald_pass_plan;

struct weald_scatter {
    weald_plot terrain;
    weald_sieve sieve;
    weald_tile_cache *cache;
    int pass_count;
    weald_pass_plan plans[];
};

const weald_tile *weald_scatter_tile(const weald_scatter *scatter, int pass, int64_t column,
                                     int64_t row, weald_error *error);

/* The tiles whose disks may lie in some cells. */
static inline weald_plot weald_tiles_reaching(const weald_pass_plan *plan, weald_plot cells) {
    return weald_tiles_over(
        &plan->tiling, weald_plot_overlap(weald_plot_grown(cells, WEALD_TILE_MARGIN), plan->cells));
}

static inline bool weald_pass_avoids(const weald_pass *pass, int earlier) {
    return earlier < 64 && pass->avoided >> earlier & 1;
}

/* Keeps the survivors among the disks, in their order. */
void weald_scatter_sift(const weald_scatter *scatter, int pass, weald_survivor_list *disks);
