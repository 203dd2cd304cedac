/* One disk in each cell of three radii, in scan order (Bralet and Duret, section 4; after Cohen et
 * al. 2003). */
#include "scatter/samplers.h"

#include "core/random.h"

/* Among its four earlier neighbours a dart is clear at least one time in nine. Only a cell that
 * also meets another tile's disks can be boxed in, and it is then left empty. */
enum { MOST_THROWS = 400 };

static inline bool meets_neighbour(const weald_board *board, int cell, float x, float y) {
    bool meets = false;
#pragma GCC unroll 3
    for (int row = -1; row <= 1; row++) {
#pragma GCC unroll 3
        for (int column = -1; column <= 1; column++) {
            int other = cell + row * board->columns + column;
            meets |=
                glm_pow2(board->x[other] - x) + glm_pow2(board->y[other] - y) < board->clearance;
        }
    }
    return meets;
}

static void throw_in_cell(weald_board *board, int column, int row) {
    int cell = row * board->columns + column;
    uint64_t size = board->cell_size;
    uint64_t key = weald_board_key(board, column, row);
    for (int attempt = 0; attempt < MOST_THROWS; attempt++) {
        uint64_t bits = weald_hash(key, attempt);
        float x = (float)(int)(column * size + ((bits >> 32) * size >> 32));
        float y = (float)(int)(row * size + ((bits & UINT32_MAX) * size >> 32));
        if (!meets_neighbour(board, cell, x, y)) {
            weald_board_hit(board, cell, x, y);
            return;
        }
    }
}

void weald_throw_cell(weald_board *board) {
    for (int row = 0; row < board->rows; row++) {
        for (int column = 0; column < board->columns; column++) {
            if (board->states[row * board->columns + column] == WEALD_CELL_OPEN) {
                throw_in_cell(board, column, row);
            }
        }
    }
    for (int cell = 0; cell < board->columns * board->rows; cell++) {
        if (board->states[cell] == WEALD_CELL_HIT &&
            !weald_board_has_room(board, cell, board->x[cell], board->y[cell])) {
            weald_board_clear(board, cell);
        }
    }
}
