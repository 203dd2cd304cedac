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
    uint64_t key;
    int cell;
} square;

typedef WEALD_LIST(square) square_list;

enum { TURNS = 256 };

typedef float floats __attribute__((vector_size(16)));
typedef int32_t masks __attribute__((vector_size(16)));

static inline floats distances(const float *places, float to) {
    floats four;
    memcpy(&four, places, sizeof four);
    return (floats)((masks)(four - to) & INT32_MAX);
}

/* Whether one disk or obstacle covers all of the square within `half` of a place. A disk reaches
 * less than 1.5 cells, so only 4 by 4 cells can hold it. */
static inline bool is_covered(const weald_board *board, int cell, float x, float y, float half) {
    float per_cell = 1 / (float)board->cell_size;
    int corner = (int)(y * per_cell - 1.5F) * board->columns + (int)(x * per_cell - 1.5F);
    masks covers = {0};
#pragma GCC unroll 4
    for (int row = 0; row < 4; row++) {
        floats across = distances(board->x + corner + row * board->columns, x) + half;
        floats along = distances(board->y + corner + row * board->columns, y) + half;
        covers |= across * across + along * along < board->clearance;
    }
    return (covers[0] | covers[1] | covers[2] | covers[3]) ||
           x - half >= board->east || y - half >= board->north ||
           weald_board_is_obstructed(board, cell, x, y, half);
}

static bool list_open_cells(const weald_board *board, square_list *squares, weald_error *error) {
    if (!weald_list_reserve(squares, (size_t)board->columns * board->rows, error)) {
        return false;
    }
    float size = (float)board->cell_size;
    for (int row = 0; row < board->rows; row++) {
        for (int column = 0; column < board->columns; column++) {
            int cell = row * board->columns + column;
            if (board->states[cell] == WEALD_CELL_OPEN) {
                uint64_t key = weald_hash_cell(board->key, (int32_t)(board->cells.x0 + column),
                                               (int32_t)(board->cells.y0 + row));
                squares->items[squares->count++] =
                    (square){((float)column + 0.5F) * size, ((float)row + 0.5F) * size, key, cell};
            }
        }
    }
    return true;
}

/* A counting sort by each square's turn. */
static bool shuffle(const square_list *squares, square_list *shuffled, weald_error *error) {
    shuffled->count = 0;
    if (!weald_list_reserve(shuffled, squares->count, error)) {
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
        shuffled->items[starts[squares->items[i].key % TURNS]++] = squares->items[i];
    }
    shuffled->count = squares->count;
    return true;
}

/* A whole millimetre within `size` around `centre`, from 20 random bits. */
static inline float dart_within(float centre, float size, uint64_t bits) {
    float offset = (float)(bits & 0xfffff) * 0x1p-20F * size;
    return (float)((int)(centre - size / 2) + (int)offset);
}

static void throw_darts(weald_board *board, const square_list *squares, float size) {
    for (size_t i = 0; i < squares->count; i++) {
        square target = squares->items[i];
        float x = dart_within(target.x, size, target.key >> 16);
        float y = dart_within(target.y, size, target.key >> 40);
        if (!is_covered(board, target.cell, x, y, 0)) {
            weald_board_hit(board, target.cell, x, y);
        }
    }
}

static bool subdivide(const weald_board *board, const square_list *squares, float size,
                      square_list *quarters, weald_error *error) {
    quarters->count = 0;
    if (!weald_list_reserve(quarters, 4 * squares->count, error)) {
        return false;
    }
    float half = size / 4;
    for (size_t i = 0; i < squares->count; i++) {
        square whole = squares->items[i];
        if (board->states[whole.cell] != WEALD_CELL_OPEN) {
            continue;
        }
        for (int part = 0; part < 4; part++) {
            float x = whole.x + (part & 1 ? half : -half);
            float y = whole.y + (part & 2 ? half : -half);
            if (!is_covered(board, whole.cell, x, y, half)) {
                quarters->items[quarters->count++] =
                    (square){x, y, weald_hash(whole.key, part), whole.cell};
            }
        }
    }
    return true;
}

bool weald_throw_exact(weald_board *board, weald_error *error) {
    square_list squares = {0};
    square_list shuffled = {0};
    bool thrown = list_open_cells(board, &squares, error);
    const float finest = 0.5F; /* Millimetres: by then every whole one has had a dart. */
    float size = (float)board->cell_size;
    while (thrown && squares.count > 0 && size >= finest) {
        thrown = shuffle(&squares, &shuffled, error);
        throw_darts(board, &shuffled, size);
        thrown = thrown && subdivide(board, &shuffled, size, &squares, error);
        size /= 2;
    }
    free(squares.items);
    free(shuffled.items);
    return thrown;
}
