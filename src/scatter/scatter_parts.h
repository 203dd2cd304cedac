/* What the files behind scatter.h share. */
#pragma once

#include "scatter/dart_grid.h"
#include "scatter/scatter.h"
#include "scatter/tiling.h"

typedef struct {
    weald_pass pass;
    uint64_t fingerprint; /* Of the pass, and those that it avoids. */
    weald_cell_scale gauge;
    weald_tiling tiling;
    weald_box2i cells; /* All that touch the terrain. */
    int64_t halo;      /* The most ground around a box that it needs, with the passes it avoids. */
    const weald_disk_tile *whole; /* The naive sampler's one tile, borrowed for good. */
} weald_pass_plan;

struct weald_scatter {
    weald_box2i terrain;
    weald_disk_filter filter;
    weald_tile_cache *cache;
    int pass_count;
    weald_pass_plan plans[];
};

/* A visit to each tile of a pass that may have disks in some cells, making those that are missing.
 */
typedef struct {
    int pass;
    weald_box2i cells;
    int phases; /* Tiles of later ones are left out. */
    bool (*visit)(void *user, const weald_disk_tile *tile, weald_error *error);
    void *user;
} weald_tile_tour;

bool weald_scatter_tour(const weald_scatter *scatter, const weald_tile_tour *tour,
                        weald_error *error);

static inline bool weald_pass_avoids(const weald_pass *pass, int earlier) {
    return earlier < 64 && pass->avoided >> earlier & 1;
}

static inline bool weald_scatter_may_survive(const weald_scatter *scatter, int pass,
                                             weald_box2i box) {
    return !scatter->filter.may_survive ||
           scatter->filter.may_survive(scatter->filter.user, pass, box);
}

/* Keeps the survivors among the disks, in their order. */
void weald_scatter_sift(const weald_scatter *scatter, int pass, weald_survivor_list *disks);
