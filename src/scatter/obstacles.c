/* Each plant is listed in the cells that it overlaps, so that a dart is tested against few. */
#include "scatter/obstacles.h"

enum { WIDEST_OFFSET = 32000 }; /* Steps from a dart to an obstacle that is no giant. */

/* An earlier plant, in steps from the grid's corner. */
typedef struct {
    int x, y, reach;
    int64_t clearance;
    bool is_giant;
} obstacle;

static inline void attach(weald_dart_grid *grid, int cell, weald_cell_point place,
                          int32_t clearance) {
    weald_obstacles *group = &grid->obstacles.items[grid->first_obstacles[cell]];
    if (group->count < WEALD_OBSTACLE_LANES) {
        group->places[group->count] = place;
        group->clearances[group->count++] = clearance;
        return;
    }
    group = &grid->obstacles.items[grid->obstacles.count];
    for (int lane = 0; lane < WEALD_OBSTACLE_LANES; lane++) {
        group->places[lane] = place;
        group->clearances[lane] = clearance;
    }
    group->count = 1;
    group->next = grid->first_obstacles[cell];
    grid->first_obstacles[cell] = (uint32_t)grid->obstacles.count++;
}

static bool attach_giant(weald_dart_grid *grid, int cell, weald_giant giant, weald_error *error) {
    if (!grid->first_giants) {
        grid->first_giants =
            weald_allocate((size_t)grid->columns * grid->rows, sizeof(uint32_t), error);
        /* The first ends a chain. */
        if (!grid->first_giants || !weald_list_push(&grid->giants, giant, error)) {
            return false;
        }
    }
    giant.next = grid->first_giants[cell];
    grid->first_giants[cell] = (uint32_t)grid->giants.count;
    return weald_list_push(&grid->giants, giant, error);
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

/* Closes the cells that a plant covers, and lists the plant in those that it only overlaps. */
static bool obstruct(weald_dart_grid *grid, obstacle plant, weald_error *error) {
    int side = grid->side;
    int west = weald_max((plant.x - plant.reach) / side, 0);
    int east = weald_min((plant.x + plant.reach) / side, grid->columns - 1);
    int south = weald_max((plant.y - plant.reach) / side, 0);
    int north = weald_min((plant.y + plant.reach) / side, grid->rows - 1);
    for (int row = south; row <= north; row++) {
        if (!weald_list_reserve(&grid->obstacles, (size_t)grid->columns, error)) {
            return false;
        }
        int y = plant.y - row * side;
        int64_t covers_within = plant.clearance - farthest(y, side - 1);
        int64_t cuts_within = plant.clearance - nearest(y, side - 1);
        for (int column = west; column <= east; column++) {
            int cell = row * grid->columns + column;
            int x = plant.x - column * side;
            bool is_open = grid->is_open[cell] & (farthest(x, side - 1) >= covers_within);
            grid->is_open[cell] = is_open;
            if (!(is_open & (nearest(x, side - 1) < cuts_within))) {
                continue;
            }
            if (!plant.is_giant) {
                attach(grid, cell, (weald_cell_point){(int16_t)x, (int16_t)y},
                       (int32_t)plant.clearance);
            } else if (!attach_giant(grid, cell, (weald_giant){x, y, plant.clearance, 0}, error)) {
                return false;
            }
        }
    }
    return true;
}

bool weald_dart_grid_avoid(weald_dart_grid *grid, const weald_survivor_list *plants, int64_t radius,
                           weald_error *error) {
    int step = (int)grid->scale.step;
    /* A plant is moved to a whole step, by less than one along each axis. */
    int64_t reach = radius + grid->radius + (step - 1) * 3 / 2 + (step > 1);
    obstacle plant = {.reach = (int)weald_divided_up(reach, step),
                      .clearance = weald_clearance_of(reach, step)};
    plant.is_giant = plant.reach + 2 * grid->side > WIDEST_OFFSET;
    for (size_t i = 0; i < plants->count; i++) {
        plant.x = (int)(plants->items[i].x / (uint32_t)step - grid->cells.x0 * grid->side);
        plant.y = (int)(plants->items[i].y / (uint32_t)step - grid->cells.y0 * grid->side);
        if (!obstruct(grid, plant, error)) {
            return false;
        }
    }
    return true;
}

bool weald_giant_covers(const weald_dart_grid *grid, uint32_t cell, weald_cell_point corner,
                        int last) {
    for (uint32_t i = grid->first_giants[cell]; i; i = grid->giants.items[i].next) {
        const weald_giant *giant = &grid->giants.items[i];
        if (farthest(giant->x - corner.x, last) + farthest(giant->y - corner.y, last) <
            giant->clearance) {
            return true;
        }
    }
    return false;
}
