/* Nested lattices of tiles. */
#include "scatter/tiling.h"

enum {
    USUAL_PITCH = 128, /* Cells. Larger tiles waste less on margins; smaller ones start sooner. */
    GREATEST_PITCH = 400, /* Cells. */
    NARROWEST_TILE = 8,   /* Cells: the margins of the tiles on either side stay apart. */
    LEAST_PITCH = 3 * NARROWEST_TILE,
};

static int64_t lesser(int64_t a, int64_t b) {
    return a < b ? a : b;
}

static int64_t greater(int64_t a, int64_t b) {
    return a > b ? a : b;
}

static bool is_workable(const weald_tiling *tiling) {
    return tiling->pitch <= GREATEST_PITCH * tiling->cell &&
           tiling->pitch - 2 * tiling->half_strip >= NARROWEST_TILE * tiling->cell;
}

weald_tiling weald_tiling_plan(int64_t cell, const weald_tiling *previous, int64_t reach) {
    weald_tiling fresh = {cell, USUAL_PITCH * cell, NARROWEST_TILE / 2 * cell, false};
    if (!previous) {
        return fresh;
    }
    /* Both margins, the reach, and a cell for rounding. */
    int64_t widening =
        WEALD_TILE_MARGIN * (cell + previous->cell) + reach + greater(cell, previous->cell);
    weald_tiling nested = {cell, previous->pitch,
                           greater(previous->half_strip + widening, fresh.half_strip), true};
    if (is_workable(&nested)) {
        return nested;
    }
    /* A tile of large disks must not need thousands of tiles of small ones. */
    fresh.pitch = lesser(fresh.pitch, greater(2 * previous->pitch, LEAST_PITCH * cell));
    return fresh;
}

/* A strip's crossing waits for strips, which wait for others, which wait for the squares beside. */
int64_t weald_tiling_influence(const weald_tiling *tiling, int64_t reach) {
    return (tiling->is_nested ? 0 : 3 * tiling->pitch) + NARROWEST_TILE * tiling->cell + reach;
}

/* The first cell of a column or row of tiles. */
static int64_t first_cell(const weald_tiling *tiling, int64_t tile) {
    int64_t line = tile / 2 * tiling->pitch;
    return greater(tile % 2 ? line + tiling->half_strip : line - tiling->half_strip, 0) /
           tiling->cell;
}

static int64_t tile_of_cell(const weald_tiling *tiling, int64_t cell) {
    int64_t tile = cell * tiling->cell / tiling->pitch * 2;
    while (first_cell(tiling, tile + 1) <= cell) {
        tile++;
    }
    return tile;
}

weald_plot weald_tile_cells(const weald_tiling *tiling, int64_t column, int64_t row) {
    return (weald_plot){first_cell(tiling, column), first_cell(tiling, row),
                        first_cell(tiling, column + 1), first_cell(tiling, row + 1)};
}

weald_plot weald_tiles_over(const weald_tiling *tiling, weald_plot cells) {
    return (weald_plot){tile_of_cell(tiling, cells.x0), tile_of_cell(tiling, cells.y0),
                        tile_of_cell(tiling, cells.x1 - 1) + 1,
                        tile_of_cell(tiling, cells.y1 - 1) + 1};
}
