/* Each plant is told to the cells that it cuts, so that a dart is tested against those alone. */
#include "scatter/obstacles.h"

enum { WIDEST_OFFSET = 32000 }; /* Steps from a dart to an obstacle that is no giant. */

/* An earlier plant, in steps from the board's corner. */
typedef struct {
    int x, y, reach;
    int64_t clearance;
    bool is_giant;
} obstacle;

static inline void attach(weald_dart_grid *board, int cell, weald_cell_point place,
                          int32_t clearance) {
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

static bool attach_giant(weald_dart_grid *board, int cell, weald_giant giant, weald_error *error) {
    if (!board->first_giants) {
        board->first_giants =
            weald_allocate((size_t)board->columns * board->rows, sizeof(uint32_t), error);
        /* The first ends a chain. */
        if (!board->first_giants || !weald_list_push(&board->giants, giant, error)) {
            return false;
        }
    }
    giant.next = board->first_giants[cell];
    board->first_giants[cell] = (uint32_t)board->giants.count;
    return weald_list_push(&board->giants, giant, error);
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
static bool obstruct(weald_dart_grid *board, obstacle plant, weald_error *error) {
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
            if (!(is_open & (nearest(x, side - 1) < cuts_within))) {
                continue;
            }
            if (!plant.is_giant) {
                attach(board, cell, (weald_cell_point){(int16_t)x, (int16_t)y},
                       (int32_t)plant.clearance);
            } else if (!attach_giant(board, cell, (weald_giant){x, y, plant.clearance, 0}, error)) {
                return false;
            }
        }
    }
    return true;
}

bool weald_dart_grid_avoid(weald_dart_grid *board, const weald_survivor_list *plants,
                           int64_t radius, weald_error *error) {
    int step = (int)board->gauge.step;
    /* A plant is moved to a whole step, by less than one along each axis. */
    int64_t reach = radius + board->radius + (step - 1) * 3 / 2 + (step > 1);
    obstacle plant = {.reach = (int)weald_divided_up(reach, step),
                      .clearance = weald_clearance_of(reach, step)};
    plant.is_giant = plant.reach + 2 * board->side > WIDEST_OFFSET;
    for (size_t i = 0; i < plants->count; i++) {
        plant.x = (int)(plants->items[i].x / (uint32_t)step - board->cells.x0 * board->side);
        plant.y = (int)(plants->items[i].y / (uint32_t)step - board->cells.y0 * board->side);
        if (!obstruct(board, plant, error)) {
            return false;
        }
    }
    return true;
}

bool weald_giant_covers(const weald_dart_grid *board, uint32_t cell, weald_cell_point corner,
                        int last) {
    for (uint32_t i = board->first_giants[cell]; i; i = board->giants.items[i].next) {
        const weald_giant *giant = &board->giants.items[i];
        if (farthest(giant->x - corner.x, last) + farthest(giant->y - corner.y, last) <
            giant->clearance) {
            return true;
        }
    }
    return false;
}
