/* A lattice of squares, strips and crossings. */
#include "scatter/tiling.h"

#include "core/random.h"

/* All in cells. */
enum {
    /* Larger tiles waste less on margins, but each species needs whole tiles of those before it. */
    PITCH = 64,
    /* From a line to a square: half of what must part two squares. */
    INSET = WEALD_TILE_MARGIN / 2,
    /* A strip covers all that the forgotten disks of the squares' margins may have kept empty. */
    HALF_STRIP = INSET + WEALD_TILE_MARGIN,
    /* Strips that run north stop this much short, to stay clear of those that run east. */
    SHORTFALL = HALF_STRIP + WEALD_TILE_MARGIN - INSET,
    HALF_CROSSING = HALF_STRIP + SHORTFALL,
};

weald_tiling weald_tiling_plan(int64_t cell, uint64_t key, weald_box2i cells) {
    if (cells.x1 + 2 * HALF_CROSSING <= PITCH && cells.y1 + 2 * HALF_CROSSING <= PITCH) {
        return (weald_tiling){cell, PITCH, {HALF_CROSSING, HALF_CROSSING}};
    }
    /* The shift is random, since a species whose lines lay on those of the one before would need a
     * whole ring more of its squares. */
    uint64_t bits = weald_hash_text(key, "lattice");
    return (weald_tiling){cell, PITCH, {(int64_t)(bits % PITCH), (int64_t)(bits / PITCH % PITCH)}};
}

typedef struct {
    int64_t first, end;
} cell_span;

/* Along one axis. A tile on a line grows by `shortfall`, and one between lines shrinks by as much,
 * but has a margin. */
static cell_span span_of(const weald_tiling *tiling, int64_t tile, int64_t shortfall,
                         int64_t margin) {
    int64_t line = tile / 2 * tiling->pitch;
    int64_t inset = INSET + shortfall - margin;
    return tile % 2 ? (cell_span){line + inset, line + tiling->pitch - inset}
                    : (cell_span){line - HALF_STRIP - shortfall, line + HALF_STRIP + shortfall};
}

static weald_box2i cells_of(const weald_tiling *tiling, int64_t column, int64_t row,
                            int64_t margin) {
    cell_span east = span_of(tiling, column, 0, margin);
    cell_span north = span_of(tiling, row, column % 2 ? 0 : SHORTFALL, margin);
    weald_point2i shift = tiling->shift;
    return (weald_box2i){east.first - shift.x, north.first - shift.y, east.end - shift.x,
                         north.end - shift.y};
}

weald_box2i weald_tile_kept(const weald_tiling *tiling, int64_t column, int64_t row) {
    return cells_of(tiling, column, row, 0);
}

weald_box2i weald_tile_thrown(const weald_tiling *tiling, int64_t column, int64_t row) {
    return cells_of(tiling, column, row, WEALD_TILE_MARGIN);
}

static weald_box2i moved(weald_box2i cells, int64_t east, int64_t north) {
    return (weald_box2i){cells.x0 + east, cells.y0 + north, cells.x1 + east, cells.y1 + north};
}

/* The lattice's own squares, from line to line. Any before the first lines count as the first. */
static weald_box2i squares_over(const weald_tiling *tiling, weald_box2i cells) {
    return weald_cells_over(moved(cells, tiling->shift.x, tiling->shift.y), tiling->pitch);
}

weald_box2i weald_tiles_near(const weald_tiling *tiling, weald_box2i cells) {
    weald_box2i lines = weald_box2i_scaled(squares_over(tiling, cells), 2);
    return (weald_box2i){lines.x0, lines.y0, lines.x1 + 1, lines.y1 + 1};
}

weald_box2i weald_tiling_sources(const weald_tiling *tiling, weald_box2i cells) {
    weald_box2i squares = squares_over(tiling, weald_box2i_grown(cells, HALF_CROSSING));
    cells = moved(weald_box2i_scaled(squares, tiling->pitch), -tiling->shift.x, -tiling->shift.y);
    return weald_box2i_grown(cells, WEALD_TILE_MARGIN - INSET);
}

int64_t weald_tiling_halo(const weald_tiling *tiling) {
    return HALF_CROSSING + tiling->pitch + WEALD_TILE_MARGIN - INSET;
}
