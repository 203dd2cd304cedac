/* What the files behind scatter.h share. */
#pragma once

#include "scatter/dart_grid.h"
#include "scatter/scatter.h"
#include "scatter/tiling.h"

typedef struct {
    weald_pass pass;
    uint64_t fingerprint; /* Of the pass, and those that it avoids. */
    weald_cell_scale scale;
    weald_tiling tiling;
    weald_box2i cells; /* All that touch the terrain. */
    int64_t halo;      /* The most ground around a box that it needs, with the passes it avoids. */
    const weald_disk_tile
        *whole; /* The naive sampler's one tile, borrowed until the scatter is freed. */
} weald_pass_plan;

struct weald_scatter {
    weald_box2i terrain;
    weald_disk_filter filter;
    weald_tile_cache *cache;
    int pass_count;
    weald_pass_plan plans[];
};

static inline bool weald_scatter_may_survive(const weald_scatter *scatter, int pass,
                                             weald_box2i box) {
    return !scatter->filter.may_survive ||
           scatter->filter.may_survive(scatter->filter.user, pass, box);
}

/* Keeps the survivors among the disks, in their order. */
void weald_scatter_filter(const weald_scatter *scatter, int pass, weald_survivor_list *disks);
