/* Setting up a dartboard, and taking its disks. */
#include "scatter/board.h"

#include "core/random.h"

#include <string.h>

enum {
    WIDEST_CELL = 9300,    /* Steps. Nowhere is then more than a diameter from any dart near it. */
    WIDEST_OFFSET = 32000, /* Steps from a dart to an obstacle. */
    NOWHERE_BYTE = WEALD_NOWHERE & 0xff, /* Both of its bytes. */
};

static int64_t divided_up(int64_t number, int64_t divisor) {
    return (number + divisor - 1) / divisor;
}

weald_gauge weald_gauge_for(weald_sampler sampler, int64_t radius, int64_t reach) {
    bool is_cell = sampler == WEALD_SAMPLER_CELL;
    int64_t cell = is_cell ? 3 * radius : (int64_t)((double)radius * GLM_SQRT2);
    int64_t for_cell = divided_up(cell, WIDEST_CELL);
    int64_t for_reach = divided_up(reach + 2 * cell, WIDEST_OFFSET);
    int64_t step = for_cell > for_reach ? for_cell : for_reach;
    /* Three radii stay three radii, if a step that is not much longer divides them. */
    for (int64_t longer = step; is_cell && longer <= 2 * step; longer++) {
        if (cell % longer == 0) {
            return (weald_gauge){cell, longer};
        }
    }
    return (weald_gauge){cell / step * step, step};
}

static int32_t clearance_of(int64_t distance, int64_t step) {
    return (int32_t)divided_up(distance * distance, step * step);
}

bool weald_board_create(weald_board *board, weald_plot cells, weald_gauge gauge, int64_t radius,
                        weald_plot terrain, uint64_t key, weald_error *error) {
    bool is_at_end = cells.x1 * gauge.cell > terrain.x1 || cells.y1 * gauge.cell > terrain.y1;
    cells = weald_plot_grown(cells, WEALD_BOARD_BORDER);
    *board = (weald_board){.cells = cells,
                           .columns = (int)(cells.x1 - cells.x0),
                           .rows = (int)(cells.y1 - cells.y0),
                           .gauge = gauge,
                           .radius = radius,
                           .side = (int)(gauge.cell / gauge.step),
                           .clearance = clearance_of(2 * radius, gauge.step),
                           .end = {divided_up(terrain.x1 - cells.x0 * gauge.cell, gauge.step),
                                   divided_up(terrain.y1 - cells.y0 * gauge.cell, gauge.step)},
                           .is_at_end = is_at_end,
                           .key = key};
    int count = board->columns * board->rows;
    board->disks = weald_allocate(count, sizeof *board->disks, error);
    board->first_obstacles = weald_allocate(count, sizeof *board->first_obstacles, error);
    board->is_open = weald_allocate(count, sizeof *board->is_open, error);
    if (!board->disks || !board->first_obstacles || !board->is_open) {
        return false;
    }
    memset(board->disks, NOWHERE_BYTE, count * sizeof *board->disks);
    weald_obstacles none = {.count = WEALD_OBSTACLE_LANES}; /* Ends a chain, and takes no more. */
    return weald_list_push(&board->obstacles, none, error);
}

void weald_board_free(weald_board *board) {
    free(board->disks);
    free(board->first_obstacles);
    free(board->is_open);
    free(board->obstacles.items);
}

uint32_t weald_board_row_key(const weald_board *board, int row) {
    return (uint32_t)weald_hash(board->key, board->cells.y0 + row) +
           (uint32_t)board->cells.x0 * WEALD_DART_STRIDE;
}

static int64_t cell_at(const weald_board *board, int64_t column, int64_t row) {
    return (row - board->cells.y0) * board->columns + column - board->cells.x0;
}

void weald_board_open(weald_board *board, weald_plot cells) {
    for (int64_t row = cells.y0; row < cells.y1; row++) {
        memset(&board->is_open[cell_at(board, cells.x0, row)], true, cells.x1 - cells.x0);
    }
}

void weald_board_pin(weald_board *board, weald_survivor disk) {
    uint32_t size = (uint32_t)board->gauge.cell;
    uint32_t step = (uint32_t)board->gauge.step;
    int64_t cell = cell_at(board, disk.x / size, disk.y / size);
    board->is_open[cell] = false;
    board->disks[cell] =
        (weald_place){(int16_t)(disk.x % size / step), (int16_t)(disk.y % size / step)};
}

/* Every cell is written, and counted only if it has a disk: a branch here would be a coin toss. */
bool weald_board_harvest(const weald_board *board, weald_plot cells, weald_survivor_list *disks,
                         weald_error *error) {
    uint32_t size = (uint32_t)board->gauge.cell;
    uint32_t step = (uint32_t)board->gauge.step;
    int64_t width = cells.x1 - cells.x0;
    for (int64_t row = cells.y0; row < cells.y1 && width > 0; row++) {
        if (!weald_list_reserve(disks, (size_t)width, error) || !disks->items) {
            return false;
        }
        const weald_place *places = &board->disks[cell_at(board, cells.x0, row)];
        const bool *is_open = &board->is_open[cell_at(board, cells.x0, row)];
        weald_survivor *next = disks->items + disks->count;
        for (int64_t i = 0; i < width; i++) {
            weald_place place = places[i];
            *next = (weald_survivor){(uint32_t)(cells.x0 + i) * size + place.x * step,
                                     (uint32_t)row * size + place.y * step, 1};
            next += is_open[i] & (place.x != WEALD_NOWHERE);
        }
        disks->count = next - disks->items;
    }
    return true;
}

/* ---- Obstacles ---- */

/* An earlier plant, in steps from the board's corner. */
typedef struct {
    int x, y, reach;
    int32_t clearance;
} obstacle;

static inline void attach(weald_board *board, int cell, weald_place place, int32_t clearance) {
    weald_obstacles *group = &board->obstacles.items[board->first_obstacles[cell]];
    if (group->count < WEALD_OBSTACLE_LANES) {
        group->places[group->count] = place;
        group->clearances[group->count++] = clearance;
        return;
    }
    group = &board->obstacles.items[board->obstacles.count];
    for (int lane = 0; lane < WEALD_OBSTACLE_LANES; lane++) {
        group->places[lane] = place;
        group->clearances[lane] = clearance;
    }
    group->count = 1;
    group->next = board->first_obstacles[cell];
    board->first_obstacles[cell] = (uint32_t)board->obstacles.count++;
}

/* Along one axis, the squared distances to the nearest and the farthest step of a cell. */
static inline int64_t nearest(int offset, int last) {
    int64_t distance = weald_max(weald_max(-offset, offset - last), 0);
    return distance * distance;
}

static inline int64_t farthest(int offset, int last) {
    int64_t distance = weald_max(offset, last - offset);
    return distance * distance;
}

/* Closes the cells that a plant covers, and tells it to those that it only cuts. */
static bool obstruct(weald_board *board, obstacle plant, weald_error *error) {
    int side = board->side;
    int west = weald_max((plant.x - plant.reach) / side, 0);
    int east = weald_min((plant.x + plant.reach) / side, board->columns - 1);
    int south = weald_max((plant.y - plant.reach) / side, 0);
    int north = weald_min((plant.y + plant.reach) / side, board->rows - 1);
    for (int row = south; row <= north; row++) {
        if (!weald_list_reserve(&board->obstacles, (size_t)board->columns, error)) {
            return false;
        }
        int y = plant.y - row * side;
        int64_t covers_within = plant.clearance - farthest(y, side - 1);
        int64_t cuts_within = plant.clearance - nearest(y, side - 1);
        for (int column = west; column <= east; column++) {
            int cell = row * board->columns + column;
            int x = plant.x - column * side;
            bool is_open = board->is_open[cell] & (farthest(x, side - 1) >= covers_within);
            board->is_open[cell] = is_open;
            if (is_open & (nearest(x, side - 1) < cuts_within)) {
                attach(board, cell, (weald_place){(int16_t)x, (int16_t)y}, plant.clearance);
            }
        }
    }
    return true;
}

bool weald_board_avoid(weald_board *board, const weald_survivor_list *plants, int64_t radius,
                       weald_error *error) {
    int step = (int)board->gauge.step;
    /* A plant is moved to a whole step, by less than one along each axis. */
    int64_t reach = radius + board->radius + (step - 1) * 3 / 2 + (step > 1);
    obstacle plant = {.reach = (int)divided_up(reach, step),
                      .clearance = clearance_of(reach, step)};
    for (size_t i = 0; i < plants->count; i++) {
        plant.x = (int)(plants->items[i].x - board->cells.x0 * board->gauge.cell) / step;
        plant.y = (int)(plants->items[i].y - board->cells.y0 * board->gauge.cell) / step;
        if (!obstruct(board, plant, error)) {
            return false;
        }
    }
    return true;
}
