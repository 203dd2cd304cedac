/* Hierarchical dart throwing (White, Cline and Egbert 2007), a whole level at a time.
 *
 * Each square that may still have room gets one dart, in random order. Then the squares are cut in
 * four, and the quarters that a disk covers are dropped. A square's dart and its turn are hashes of
 * where the square is, so two grids that overlap throw the same darts there: tiles show no seams.
 *
 * Whether a dart lands or a square stays is a coin toss, so no loop here branches on it: each item
 * is written, and counted only if it is wanted. */
#include "platform/simd.h"
#include "scatter/cover.h"
#include "scatter/obstacles.h"
#include "scatter/samplers.h"

#include <string.h>

enum { TURNS = 256, FEW_DARTS = 32 };

typedef struct {
    uint32_t cell;
    weald_cell_point place;
} dart;

/* The squares of one level, and room for their darts. */
typedef struct {
    uint32_t *cells, *keys;
    weald_cell_point *corners, *aims;
    uint32_t *turns, *sets; /* `sets` are of free quarters, and reuse the memory of `turns`. */
    dart *darts;
    size_t count, capacity;
    int side; /* Steps. */
} level;

typedef bool dart_test(const weald_blocks *blocks, uint32_t cell, weald_cell_point dart);
typedef int square_test(const weald_blocks *blocks, uint32_t cell, weald_cell_point corner,
                        weald_quartering cut);

/* Empties a level, and makes room for `count` squares. */
static bool clear_level(level *self, size_t count, weald_error *error) {
    self->count = 0;
    if (self->cells && count <= self->capacity) {
        return true;
    }
    free(self->cells);
    self->capacity = count;
    self->cells = malloc(count * (5 * sizeof(uint32_t) + sizeof(dart)));
    if (!self->cells) {
        return weald_fail(error, WEALD_ERROR_MEMORY, "out of memory for the darts");
    }
    self->keys = self->cells + count;
    self->turns = self->sets = self->keys + count;
    self->corners = (weald_cell_point *)(self->turns + count);
    self->aims = self->corners + count;
    self->darts = (dart *)(self->aims + count);
    return true;
}

static void list_open_cells(const weald_dart_grid *grid, level *squares) {
    size_t count = 0;
    for (int row = 0; row < grid->rows; row++) {
        uint32_t key = weald_dart_grid_row_key(grid, row);
        for (int cell = row * grid->columns, end = cell + grid->columns; cell < end; cell++) {
            squares->cells[count] = cell;
            squares->keys[count] = key;
            count += grid->is_open[cell];
            key += WEALD_DART_STRIDE;
        }
    }
    memset(squares->corners, 0, count * sizeof *squares->corners);
    squares->count = count;
    squares->side = grid->side;
}

WEALD_KERNEL void aim_darts(const level *squares) {
    uint32_t *keys = squares->keys;
    uint32_t *turns = squares->turns;
    const weald_cell_point *corners = squares->corners;
    weald_cell_point *aims = squares->aims;
    int side = squares->side;
    WEALD_SIMD
    for (size_t i = 0; i < squares->count; i++) {
        uint32_t key = keys[i] = weald_dart_mix(keys[i]);
        turns[i] = key * WEALD_DART_STRIDE / (UINT32_MAX / TURNS + 1);
        aims[i].x = (int16_t)(corners[i].x + weald_dart_place(key, side).x);
        aims[i].y = (int16_t)(corners[i].y + weald_dart_place(key, side).y);
    }
}

/* A dart that hits an obstacle or leaves the terrain gets a turn that is never thrown. */
WEALD_KERNEL void reject_blocked_darts(const weald_dart_grid *grid, const level *squares) {
    for (size_t i = 0; i < squares->count; i++) {
        bool may_fly = weald_dart_grid_is_on_terrain(grid, squares->cells[i], squares->aims[i]) &&
                       weald_dart_grid_avoids_obstacles(grid, squares->cells[i], squares->aims[i]);
        squares->turns[i] += may_fly ? 0 : TURNS;
    }
}

/* The same order as sort_darts, without its fixed cost: a dart's place is how many come before it.
 */
WEALD_KERNEL size_t sort_few_darts(const level *squares) {
    uint32_t turns[FEW_DARTS];
    size_t count = 0;
    for (size_t i = 0; i < squares->count; i++) {
        turns[i] = squares->turns[i] * FEW_DARTS + (uint32_t)i;
        count += squares->turns[i] < TURNS;
    }
    for (size_t i = squares->count; i < FEW_DARTS; i++) {
        turns[i] = INT32_MAX;
    }
    for (size_t i = 0; i < squares->count; i++) {
        int rank = 0;
        for (int other = 0; other < FEW_DARTS; other++) {
            rank += (int32_t)turns[other] < (int32_t)turns[i];
        }
        squares->darts[rank] = (dart){squares->cells[i], squares->aims[i]};
    }
    return count;
}

/* A counting sort. Returns how many are to be thrown. */
static size_t sort_darts(const level *original) {
    const level squares =
        *original; /* A copy, so that the compiler knows that no store aliases it. */
    uint32_t starts[2 * TURNS + 1] = {0};
    for (size_t i = 0; i < squares.count; i++) {
        starts[squares.turns[i] + 1]++;
    }
    for (uint32_t turn = 1, sum = 0; turn < 2 * TURNS; turn++) {
        starts[turn] = sum += starts[turn];
    }
    for (size_t i = 0; i < squares.count; i++) {
        squares.darts[starts[squares.turns[i]]++] = (dart){squares.cells[i], squares.aims[i]};
    }
    return starts[TURNS - 1];
}

WEALD_KERNEL void throw_darts(const weald_blocks *blocks, const dart *darts, size_t count,
                              dart_test *is_clear) {
    weald_cell_point *disks = blocks->grid.disks;
    for (size_t i = 0; i < count; i++) {
        uint32_t old;
        uint32_t thrown;
        memcpy(&old, &disks[darts[i].cell], sizeof old);
        memcpy(&thrown, &darts[i].place, sizeof thrown);
        old ^= (old ^ thrown) & -(uint32_t)is_clear(blocks, darts[i].cell, darts[i].place);
        memcpy(&disks[darts[i].cell], &old, sizeof old);
    }
}

/* Four at a time, in the compiler's portable vectors. */
typedef uint32_t four_keys __attribute__((vector_size(16)));
typedef int16_t four_places __attribute__((vector_size(16)));

/* For each set of free quarters: how many there are, and those quarters packed to the front. */
static const uint8_t QUARTER_COUNTS[16] = {0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4};
static const four_keys QUARTERS[16] = {{0},    {0},       {1},       {0, 1},      {2},    {0, 2},
                                       {1, 2}, {0, 1, 2}, {3},       {0, 3},      {1, 3}, {0, 1, 3},
                                       {2, 3}, {0, 2, 3}, {1, 2, 3}, {0, 1, 2, 3}};

static weald_quartering cut_of(int side) {
    return (weald_quartering){(int16_t)((side - 1) / 2), (int16_t)(side / 2)};
}

/* A bit for each, as weald_free_quarters has them. */
static uint32_t quarters_under_giants(const weald_dart_grid *grid, uint32_t cell,
                                      weald_cell_point corner, weald_quartering cut) {
    uint32_t covered = 0;
    for (int i = 0; i < 4; i++) {
        weald_cell_point start = {(int16_t)(corner.x + i % 2 * cut.shift),
                                  (int16_t)(corner.y + i / 2 * cut.shift)};
        covered |= (uint32_t)weald_giant_covers(grid, cell, start, cut.last) << i;
    }
    return covered;
}

/* A disk covers the whole of its cell. */
WEALD_KERNEL void drop_filled_cells(const weald_dart_grid *grid, level *original) {
    const level squares = *original;
    const weald_cell_point *disks = grid->disks;
    size_t count = 0;
    for (size_t i = 0; i < squares.count; i++) {
        uint32_t cell = squares.cells[count] = squares.cells[i];
        squares.keys[count] = squares.keys[i];
        squares.corners[count] = squares.corners[i];
        count += disks[cell].x == WEALD_NOWHERE;
    }
    original->count = count;
}

/* Returns how many may be free in all. */
WEALD_KERNEL size_t find_free_quarters(const weald_blocks *blocks, const level *original,
                                       square_test *free_quarters) {
    const level squares = *original;
    weald_quartering cut = cut_of(squares.side);
    size_t count = 0;
    for (size_t i = 0; i < squares.count; i++) {
        bool is_on_terrain =
            weald_dart_grid_is_on_terrain(&blocks->grid, squares.cells[i], squares.corners[i]);
        squares.sets[i] =
            is_on_terrain ? free_quarters(blocks, squares.cells[i], squares.corners[i], cut) : 0;
        count += QUARTER_COUNTS[squares.sets[i]];
    }
    for (size_t i = 0; i < squares.count && blocks->grid.first_giants; i++) {
        squares.sets[i] &=
            ~quarters_under_giants(&blocks->grid, squares.cells[i], squares.corners[i], cut);
    }
    return count;
}

WEALD_KERNEL void subdivide(const level *whole, level *quarters) {
    const level squares = *whole;
    const level parts = *quarters;
    weald_quartering cut = cut_of(squares.side);
    four_places shifts[16];
    for (int i = 0; i < 16 * 4; i++) {
        uint32_t quarter = QUARTERS[i / 4][i % 4];
        shifts[i / 4][i % 4 * 2] = (int16_t)(quarter % 2 * cut.shift);
        shifts[i / 4][i % 4 * 2 + 1] = (int16_t)(quarter / 2 * cut.shift);
    }
    size_t count = 0;
    for (size_t i = 0; i < squares.count; i++) {
        uint32_t set = squares.sets[i];
        uint32_t corner;
        memcpy(&corner, &squares.corners[i], sizeof corner);
        four_places corners = (four_places)(corner + (four_keys){0}) + shifts[set];
        four_keys cells = squares.cells[i] + (four_keys){0};
        four_keys keys = squares.keys[i] + 1 + QUARTERS[set];
        size_t first = count;
        count += QUARTER_COUNTS[set];
        memcpy(parts.corners + first, &corners, sizeof corners);
        memcpy(parts.cells + first, &cells, sizeof cells);
        memcpy(parts.keys + first, &keys, sizeof keys);
    }
    quarters->count = count;
    quarters->side = cut.last + 1;
}

WEALD_KERNEL bool throw_levels(const weald_dart_grid *grid, level levels[2], dart_test *is_clear,
                               square_test *free_quarters, weald_error *error) {
    const weald_blocks blocks = weald_blocks_of(grid);
    for (int depth = 0; levels[depth % 2].count > 0; depth++) {
        level *squares = &levels[depth % 2];
        level *quarters = &levels[(depth + 1) % 2];
        aim_darts(squares);
        if (weald_dart_grid_is_obstructed(grid)) {
            reject_blocked_darts(&blocks.grid, squares);
        }
        size_t darts = squares->count <= FEW_DARTS ? sort_few_darts(squares) : sort_darts(squares);
        throw_darts(&blocks, squares->darts, darts, is_clear);
        if (squares->side == 1) {
            break; /* Every step has had its dart. */
        }
        drop_filled_cells(grid, squares);
        size_t count = find_free_quarters(&blocks, squares, free_quarters);
        if (!clear_level(quarters, count + 4, error)) {
            return false;
        }
        subdivide(squares, quarters);
    }
    return true;
}

WEALD_AVX2 static bool throw_levels_avx2(const weald_dart_grid *grid, level levels[2],
                                         weald_error *error) {
    return throw_levels(grid, levels, weald_is_clear_avx2, weald_free_quarters_avx2, error);
}

bool weald_throw_exact(weald_dart_grid *grid, weald_error *error) {
    level levels[2] = {0};
    bool thrown = clear_level(&levels[0], (size_t)grid->columns * grid->rows, error);
    if (thrown) {
        list_open_cells(grid, &levels[0]);
        thrown = weald_uses_avx2()
                     ? throw_levels_avx2(grid, levels, error)
                     : throw_levels(grid, levels, weald_is_clear, weald_free_quarters, error);
    }
    free(levels[0].cells);
    free(levels[1].cells);
    return thrown;
}
