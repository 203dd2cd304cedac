/* How the ground is cut into tiles for one species, so that any tile needs only a few others.
 *
 * The lines of a square lattice part the ground into squares, which are filled first, and each
 * alone. Strips then sew them together, and crossings join the strips:
 *
 *     2  1  2     A tile waits for its neighbours of earlier phases, and for nothing farther.
 *     1  0  1     Tiles of one phase are too far apart for their disks to meet.
 *     2  1  2
 *
 * A few disks along the lines depend on where the lines run. So the lattice is the species' own:
 * if it followed any other species, editing that one would move trees all over the terrain. */
#pragma once

#include "scatter/disk.h"

/* Cells that span more than a disk's diameter. */
enum { WEALD_TILE_MARGIN = 2 };

typedef struct {
    int64_t cell;        /* The side of a sampler's cell, in millimetres. */
    int64_t pitch;       /* Cells between the lattice's lines. */
    weald_point2i shift; /* Cells from its first lines to the terrain's corner. */
} weald_tiling;

/* `cells` are those of the terrain. A small one is a single tile. */
weald_tiling weald_tiling_plan(int64_t cell, uint64_t key, weald_box2i cells);

enum { WEALD_TILE_PHASES = 3 };

/* Tiles count from 0, at the first lines. Even columns and rows lie along lines. */
static inline int weald_tile_phase(int64_t column, int64_t row) {
    return (column % 2 == 0) + (row % 2 == 0);
}

/* The cells where a tile may add disks. They overlap those of earlier phases. */
weald_box2i weald_tile_kept(const weald_tiling *tiling, int64_t column, int64_t row);

/* The same, with a margin wherever a later tile will follow. */
weald_box2i weald_tile_thrown(const weald_tiling *tiling, int64_t column, int64_t row);

/* All the tiles that keep part of a box of cells, and a few more. The box is not negative. */
weald_box2i weald_tiles_near(const weald_tiling *tiling, weald_box2i cells);

/* Holds all the cells that are thrown to find the disks of a box. */
weald_box2i weald_tiling_sources(const weald_tiling *tiling, weald_box2i cells);

/* The most cells by which that may be wider than the box, on each side. */
int64_t weald_tiling_halo(const weald_tiling *tiling);
