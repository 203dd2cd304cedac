/* How the ground is cut into tiles for one species, so that any tile needs only a few others.
 *
 * Strips run along the lines of a square lattice. They cut the ground into four kinds of tile,
 * which are filled in four phases:
 *
 *     3  2  3     A tile waits for its neighbours of earlier phases, and for nothing farther.
 *     1  0  1     Each later species has wider strips, so that its tiles meet only tiles of earlier
 *     3  2  3     species that were needed anyway: more species need no more ground. */
#pragma once

#include "scatter/disk.h"

/* Cells around a tile that are thrown with it. They span more than a disk's diameter. */
enum { WEALD_TILE_MARGIN = 2 };

typedef struct {
    int64_t cell;       /* The side of a sampler's cell. */
    int64_t pitch;      /* Between the lattice's lines. */
    int64_t half_strip; /* From a line to the edge of its strip. */
    bool is_nested;     /* On the lattice of the species before. */
} weald_tiling;

/* `previous` is that of the species planted just before, or NULL. `reach` is the farthest that any
 * earlier plant keeps this species away. */
weald_tiling weald_tiling_plan(int64_t cell, const weald_tiling *previous, int64_t reach);

/* How much farther a place's disks can depend on the ground than those of the species before. */
int64_t weald_tiling_influence(const weald_tiling *tiling, int64_t reach);

/* The cells of a tile. Tiles count from 0, at the strips along the south and west edges. */
weald_plot weald_tile_cells(const weald_tiling *tiling, int64_t column, int64_t row);

/* The tiles that hold a box of cells, which is not empty and not negative. */
weald_plot weald_tiles_over(const weald_tiling *tiling, weald_plot cells);

static inline int weald_tile_phase(int64_t column, int64_t row) {
    return (column % 2 == 0) + 2 * (row % 2 == 0);
}
