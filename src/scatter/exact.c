/* Hierarchical dart throwing (White, Cline and Egbert 2007), a whole level at a time.
 *
 * Each square that may still have room gets one dart, in random order. Then the squares are cut in
 * four, and the quarters that a disk covers are dropped. A square's dart and its turn are hashes of
 * where the square is, so two boards that overlap throw the same darts there: tiles show no seams.
 */
#include "scatter/samplers.h"

#include "core/random.h"

#include <string.h>

typedef struct {
    float x, y; /* The centre. */
    int cell;
    uint64_t key;
} square;

typedef struct {
    float x, y;
    int cell;
} dart;

typedef WEALD_LIST(square) square_list;
typedef WEALD_LIST(dart) dart_list;

enum { TURNS = 256 };

/* ---- Four at a time, in the compiler's portable vectors ---- */

typedef float floats __attribute__((vector_size(16)));
typedef int32_t masks __attribute__((vector_size(16)));

static inline floats load(const float *values) {
    floats four;
    memcpy(&four, values, sizeof four);
    return four;
}

static inline floats squared(floats values) {
    return values * values;
}

/* Along one axis, the squared distance to the far side of a span whose centre is `offsets` away. */
static inline floats farthest(floats offsets, float half) {
    return squared((floats)((masks)offsets & INT32_MAX) + half);
}

static inline int32_t bits_of_any(masks lanes) {
    uint64_t halves[2];
    memcpy(halves, &lanes, sizeof halves);
    uint64_t both = halves[0] | halves[1];
    return (int32_t)(both | both >> 32);
}

/* A disk reaches less than 1.5 cells, so those that cover a place are in 4 by 4 cells from here. */
static inline int first_neighbour(const weald_board *board, float x, float y) {
    return (int)(y * board->cells_per_millimetre - 1.5F) * board->columns +
           (int)(x * board->cells_per_millimetre - 1.5F);
}

static inline bool is_clear(const weald_board *board, dart thrown) {
    int first = first_neighbour(board, thrown.x, thrown.y);
    masks meets = {0};
#pragma GCC unroll 4
    for (int row = 0; row < 4; row++) {
        int cell = first + row * board->columns;
        meets |=
            squared(load(board->x + cell) - thrown.x) + squared(load(board->y + cell) - thrown.y) <
            board->clearance;
    }
    return !bits_of_any(meets) && weald_board_has_room(board, thrown.cell, thrown.x, thrown.y);
}

/* A bit for each quarter of a square that lies within one disk's reach: 1 for the south-west, 2 for
 * the south-east, then 4 and 8 for the north. It does if its farthest corner does. */
static inline masks quarters_under_disks(const weald_board *board, square whole, float half) {
    int first = first_neighbour(board, whole.x, whole.y);
    masks south_west = {0};
    masks south_east = {0};
    masks north_west = {0};
    masks north_east = {0};
#pragma GCC unroll 4
    for (int row = 0; row < 4; row++) {
        floats x = load(board->x + first + row * board->columns) - whole.x;
        floats y = load(board->y + first + row * board->columns) - whole.y;
        floats west = farthest(x + half, half);
        floats east = farthest(x - half, half);
        floats south = board->clearance - farthest(y + half, half);
        floats north = board->clearance - farthest(y - half, half);
        south_west |= west < south;
        south_east |= east < south;
        north_west |= west < north;
        north_east |= east < north;
    }
    return (south_west & 1) | (south_east & 2) | (north_west & 4) | (north_east & 8);
}

/* The same bits, for the quarters whose centres are given, under an obstacle or off the terrain. */
static inline masks quarters_without_room(const weald_board *board, int cell, floats x, floats y,
                                          float half) {
    masks covered = (x - half >= board->east) | (y - half >= board->north);
    for (uint32_t index = board->first_obstacle[cell]; index;) {
        const weald_obstacle *obstacle = &board->obstacles.items[index];
        covered |=
            farthest(x - obstacle->x, half) + farthest(y - obstacle->y, half) < obstacle->clearance;
        index = obstacle->next;
    }
    return covered & (masks){1, 2, 4, 8};
}

/* ---- One level ---- */

static bool list_open_cells(const weald_board *board, square_list *squares, weald_error *error) {
    if (!weald_list_reserve(squares, (size_t)board->columns * board->rows, error)) {
        return false;
    }
    float size = (float)board->cell_size;
    for (int row = 0; row < board->rows; row++) {
        for (int column = 0; column < board->columns; column++) {
            int cell = row * board->columns + column;
            if (board->states[cell] == WEALD_CELL_OPEN) {
                squares->items[squares->count++] =
                    (square){((float)column + 0.5F) * size, ((float)row + 0.5F) * size, cell,
                             weald_board_key(board, column, row)};
            }
        }
    }
    return true;
}

/* A whole millimetre within `size` around `centre`, from 20 random bits. */
static inline float place_within(float centre, float size, uint64_t bits) {
    float offset = (float)(int)(bits & 0xfffff) * 0x1p-20F * size;
    return (float)((int)(centre - size / 2) + (int)offset);
}

/* One dart for each square, put in the order of their turns by a counting sort. */
static bool aim_darts(const square_list *squares, float size, dart_list *darts,
                      weald_error *error) {
    darts->count = 0;
    if (!weald_list_reserve(darts, squares->count, error)) {
        return false;
    }
    uint32_t starts[TURNS + 1] = {0};
    for (size_t i = 0; i < squares->count; i++) {
        starts[squares->items[i].key % TURNS + 1]++;
    }
    for (int turn = 1; turn < TURNS; turn++) {
        starts[turn] += starts[turn - 1];
    }
    for (size_t i = 0; i < squares->count; i++) {
        square target = squares->items[i];
        darts->items[starts[target.key % TURNS]++] =
            (dart){place_within(target.x, size, target.key >> 16),
                   place_within(target.y, size, target.key >> 40), target.cell};
    }
    darts->count = squares->count;
    return true;
}

static void throw_darts(weald_board *board, const dart_list *darts) {
    for (size_t i = 0; i < darts->count; i++) {
        dart thrown = darts->items[i];
        if (is_clear(board, thrown)) {
            weald_board_hit(board, thrown.cell, thrown.x, thrown.y);
        }
    }
}

/* Every quarter is written, and counted only if it is free: a branch here would be a coin toss. */
static bool subdivide(const weald_board *board, const square_list *squares, float size,
                      square_list *quarters, weald_error *error) {
    quarters->count = 0;
    if (!weald_list_reserve(quarters, 4 * squares->count, error)) {
        return false;
    }
    float half = size / 4; /* Of a quarter. */
    size_t count = 0;
    for (size_t i = 0; i < squares->count; i++) {
        square whole = squares->items[i];
        floats x = whole.x + half * (floats){-1, 1, -1, 1};
        floats y = whole.y + half * (floats){-1, -1, 1, 1};
        int32_t is_free = ~bits_of_any(quarters_under_disks(board, whole, half) |
                                       quarters_without_room(board, whole.cell, x, y, half));
#pragma GCC unroll 4
        for (int part = 0; part < 4; part++) {
            quarters->items[count] = (square){x[part], y[part], whole.cell, whole.key + part};
            count += is_free >> part & 1;
        }
    }
    for (size_t i = 0; i < count; i++) {
        quarters->items[i].key = weald_hash(quarters->items[i].key, 0);
    }
    quarters->count = count;
    return true;
}

/* Drops the squares of cells that have their disk. */
static void keep_open(const weald_board *board, square_list *squares) {
    size_t count = 0;
    for (size_t i = 0; i < squares->count; i++) {
        squares->items[count] = squares->items[i];
        count += board->states[squares->items[i].cell] == WEALD_CELL_OPEN;
    }
    squares->count = count;
}

bool weald_throw_exact(weald_board *board, weald_error *error) {
    const float finest = 0.5F; /* Millimetres: by then every whole one has had a dart. */
    square_list levels[2] = {0};
    dart_list darts = {0};
    bool thrown = list_open_cells(board, &levels[0], error);
    float size = (float)board->cell_size;
    for (int level = 0; thrown && levels[level % 2].count > 0 && size >= finest; level++) {
        square_list *squares = &levels[level % 2];
        thrown = aim_darts(squares, size, &darts, error);
        throw_darts(board, &darts);
        keep_open(board, squares);
        thrown = thrown && subdivide(board, squares, size, &levels[(level + 1) % 2], error);
        size /= 2;
    }
    free(levels[0].items);
    free(levels[1].items);
    free(darts.items);
    return thrown;
}
