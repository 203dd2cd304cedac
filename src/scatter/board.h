/* A dartboard: a grid of cells that each hold one disk at most, and the earlier plants to avoid.
 * Places on it are millimetres from its own south-west corner. */
#pragma once

#include "core/maths.h"
#include "core/random.h"
#include "scatter/disk.h"

/* Cells around the board that take no darts, but hold the neighbours' disks. */
enum { WEALD_BOARD_BORDER = 2 };

typedef enum {
    WEALD_CELL_CLOSED, /* Takes no dart. */
    WEALD_CELL_OPEN,
    WEALD_CELL_HIT, /* Holds a disk that was thrown on this board. */
} weald_cell_state;

/* An earlier plant that covers part of a cell. */
typedef struct {
    float x, y, clearance; /* The square of the distance to keep. */
    uint32_t next;         /* The cell's next obstacle, or 0. */
} weald_obstacle;

typedef struct {
    weald_box cells;   /* On the terrain, with the border. */
    int columns, rows; /* With the border. */
    int64_t cell_size, radius;
    float cells_per_millimetre;
    float clearance;   /* The square of the distance between two of its disks. */
    float east, north; /* Where the terrain ends. */
    uint64_t key;
    uint8_t *states;
    float *x, *y; /* Each cell's disk; far away if it has none. */
    uint32_t *first_obstacle;
    WEALD_LIST(weald_obstacle) obstacles;
} weald_board;

/* A board over `cells` of `terrain`, all closed. Free it whether or not this succeeds. */
bool weald_board_create(weald_board *board, weald_box cells, int64_t cell_size, int64_t radius,
                        weald_box terrain, uint64_t key, weald_error *error);
void weald_board_free(weald_board *board);

void weald_board_open(weald_board *board, weald_box cells);

/* Adds a disk of the same species that another tile has placed. */
void weald_board_pin(weald_board *board, weald_spot spot);

/* Keeps new disks clear of an earlier species' plants. */
bool weald_board_avoid(weald_board *board, const weald_survivor_list *plants, int64_t radius,
                       weald_error *error);

/* Empties and closes a cell. */
void weald_board_clear(weald_board *board, int cell);

static inline void weald_board_hit(weald_board *board, int cell, float x, float y) {
    board->states[cell] = WEALD_CELL_HIT;
    board->x[cell] = x;
    board->y[cell] = y;
}

/* Where the disk of a cell is on the terrain. */
static inline weald_spot weald_board_spot(const weald_board *board, int cell) {
    return (weald_spot){board->cells.x0 * board->cell_size + (int64_t)board->x[cell],
                        board->cells.y0 * board->cell_size + (int64_t)board->y[cell]};
}

/* The source of a cell's random numbers, which is the same on every board. */
static inline uint64_t weald_board_key(const weald_board *board, int column, int row) {
    return weald_hash_cell(board->key, (int32_t)(board->cells.x0 + column),
                           (int32_t)(board->cells.y0 + row));
}

/* Whether a place in `cell` is on the terrain and clear of every obstacle. */
static inline bool weald_board_has_room(const weald_board *board, int cell, float x, float y) {
    bool has_room = (x < board->east) & (y < board->north);
    for (uint32_t index = board->first_obstacle[cell]; index;) {
        const weald_obstacle *obstacle = &board->obstacles.items[index];
        has_room &= glm_pow2(obstacle->x - x) + glm_pow2(obstacle->y - y) >= obstacle->clearance;
        index = obstacle->next;
    }
    return has_room;
}
