/* Setting up a dartboard. */
#include "scatter/board.h"

#include <string.h>

static const float FAR_AWAY = -1e12F;

/* A little more than the square, so that rounding never lets two disks overlap. */
static float clearance_of(int64_t distance) {
    return (float)((double)(distance * distance) * (1 + 3e-7));
}

bool weald_board_create(weald_board *board, weald_box cells, int64_t cell_size, int64_t radius,
                        weald_box terrain, uint64_t key, weald_error *error) {
    cells = weald_box_grown(cells, WEALD_BOARD_BORDER);
    *board = (weald_board){.cells = cells,
                           .columns = (int)(cells.x1 - cells.x0),
                           .rows = (int)(cells.y1 - cells.y0),
                           .cell_size = cell_size,
                           .radius = radius,
                           .cells_per_millimetre = 1 / (float)cell_size,
                           .clearance = clearance_of(2 * radius),
                           .east = (float)(terrain.x1 - cells.x0 * cell_size),
                           .north = (float)(terrain.y1 - cells.y0 * cell_size),
                           .key = key};
    int count = board->columns * board->rows;
    board->states = weald_allocate(count, sizeof *board->states, error);
    board->x = weald_allocate(count, sizeof *board->x, error);
    board->y = weald_allocate(count, sizeof *board->y, error);
    board->first_obstacle = weald_allocate(count, sizeof *board->first_obstacle, error);
    weald_obstacle none = {0}; /* Takes up the index that ends a chain. */
    if (!board->states || !board->x || !board->y || !board->first_obstacle ||
        !weald_list_push(&board->obstacles, none, error)) {
        return false;
    }
    for (int cell = 0; cell < count; cell++) {
        board->x[cell] = FAR_AWAY;
    }
    return true;
}

void weald_board_free(weald_board *board) {
    free(board->states);
    free(board->x);
    free(board->y);
    free(board->first_obstacle);
    free(board->obstacles.items);
}

static int64_t cell_at(const weald_board *board, int64_t column, int64_t row) {
    return (row - board->cells.y0) * board->columns + column - board->cells.x0;
}

void weald_board_open(weald_board *board, weald_box cells) {
    for (int64_t row = cells.y0; row < cells.y1; row++) {
        memset(&board->states[cell_at(board, cells.x0, row)], WEALD_CELL_OPEN, cells.x1 - cells.x0);
    }
}

void weald_board_pin(weald_board *board, weald_spot spot) {
    int64_t cell = cell_at(board, spot.x / board->cell_size, spot.y / board->cell_size);
    board->states[cell] = WEALD_CELL_CLOSED;
    board->x[cell] = (float)(spot.x - board->cells.x0 * board->cell_size);
    board->y[cell] = (float)(spot.y - board->cells.y0 * board->cell_size);
}

void weald_board_clear(weald_board *board, int cell) {
    board->states[cell] = WEALD_CELL_CLOSED;
    board->x[cell] = FAR_AWAY;
}

/* Closes the cells of a row that an obstacle covers, and tells it to those that it only cuts. */
static void obstruct_row(weald_board *board, weald_obstacle obstacle, int row, int west, int east) {
    float size = (float)board->cell_size;
    float half = size / 2;
    float along = fabsf(((float)row + 0.5F) * size - obstacle.y);
    float near_along = glm_max(along - half, 0);
    for (int column = west; column <= east; column++) {
        int cell = row * board->columns + column;
        if (board->states[cell] != WEALD_CELL_OPEN) {
            continue;
        }
        float across = fabsf(((float)column + 0.5F) * size - obstacle.x);
        float near_across = glm_max(across - half, 0);
        if (glm_pow2(across + half) + glm_pow2(along + half) < obstacle.clearance) {
            board->states[cell] = WEALD_CELL_CLOSED;
        } else if (glm_pow2(near_across) + glm_pow2(near_along) < obstacle.clearance) {
            obstacle.next = board->first_obstacle[cell];
            board->first_obstacle[cell] = (uint32_t)board->obstacles.count;
            board->obstacles.items[board->obstacles.count++] = obstacle;
        }
    }
}

static bool avoid_one(weald_board *board, weald_spot spot, int64_t radius, weald_error *error) {
    int64_t reach = radius + board->radius;
    int64_t x = spot.x - board->cells.x0 * board->cell_size;
    int64_t y = spot.y - board->cells.y0 * board->cell_size;
    int size = (int)board->cell_size;
    int west = weald_max((int)(x - reach) / size, 0);
    int east = weald_min((int)(x + reach) / size, board->columns - 1);
    int south = weald_max((int)(y - reach) / size, 0);
    int north = weald_min((int)(y + reach) / size, board->rows - 1);
    weald_obstacle obstacle = {(float)x, (float)y, clearance_of(reach), 0};
    for (int row = south; row <= north; row++) {
        if (!weald_list_reserve(&board->obstacles, (size_t)board->columns, error)) {
            return false;
        }
        obstruct_row(board, obstacle, row, west, east);
    }
    return true;
}

bool weald_board_avoid(weald_board *board, const weald_survivor_list *plants, int64_t radius,
                       weald_error *error) {
    for (size_t i = 0; i < plants->count; i++) {
        if (!avoid_one(board, weald_spot_of(plants->items[i]), radius, error)) {
            return false;
        }
    }
    return true;
}
