/* Setting up a dart grid, and taking its disks. */
#include "scatter/dart_grid.h"

#include "core/random.h"

#include <string.h>

enum {
    WIDEST_CELL = 9300, /* Steps. Nowhere is then more than a diameter from any dart near it. */
    NOWHERE_BYTE = WEALD_NOWHERE & 0xff, /* Both of its bytes. */
};

weald_cell_scale weald_cell_scale_for(weald_sampler sampler, int64_t radius) {
    bool is_cell = sampler == WEALD_SAMPLER_CELL;
    int64_t cell = is_cell ? 3 * radius : (int64_t)((double)radius * GLM_SQRT2);
    int64_t step = weald_divided_up(cell, WIDEST_CELL);
    /* Three radii stay three radii, if a step that is not much longer divides them. */
    for (int64_t longer = step; is_cell && longer <= 2 * step; longer++) {
        if (cell % longer == 0) {
            return (weald_cell_scale){cell, longer};
        }
    }
    return (weald_cell_scale){cell / step * step, step};
}

bool weald_dart_grid_create(weald_dart_grid *grid, weald_box2i cells, weald_cell_scale scale,
                            int64_t radius, weald_box2i terrain, uint64_t key, weald_error *error) {
    bool is_at_end = cells.x1 * scale.cell > terrain.x1 || cells.y1 * scale.cell > terrain.y1;
    cells = weald_box2i_grown(cells, WEALD_DART_GRID_BORDER);
    *grid =
        (weald_dart_grid){.cells = cells,
                          .columns = (int)(cells.x1 - cells.x0),
                          .rows = (int)(cells.y1 - cells.y0),
                          .scale = scale,
                          .radius = radius,
                          .side = (int)(scale.cell / scale.step),
                          .clearance = (int32_t)weald_clearance_of(2 * radius, scale.step),
                          .end = {weald_divided_up(terrain.x1 - cells.x0 * scale.cell, scale.step),
                                  weald_divided_up(terrain.y1 - cells.y0 * scale.cell, scale.step)},
                          .is_at_end = is_at_end,
                          .key = key};
    int count = grid->columns * grid->rows;
    grid->disks = weald_allocate(count, sizeof *grid->disks, error);
    grid->first_obstacles = weald_allocate(count, sizeof *grid->first_obstacles, error);
    grid->is_open = weald_allocate(count, sizeof *grid->is_open, error);
    if (!grid->disks || !grid->first_obstacles || !grid->is_open) {
        return false;
    }
    memset(grid->disks, NOWHERE_BYTE, count * sizeof *grid->disks);
    weald_obstacles none = {.count = WEALD_OBSTACLE_LANES}; /* Ends a chain, and takes no more. */
    return weald_list_push(&grid->obstacles, none, error);
}

void weald_dart_grid_free(weald_dart_grid *grid) {
    free(grid->disks);
    free(grid->first_obstacles);
    free(grid->is_open);
    free(grid->obstacles.items);
    free(grid->first_giants);
    free(grid->giants.items);
}

uint32_t weald_dart_grid_row_key(const weald_dart_grid *grid, int row) {
    return (uint32_t)weald_hash(grid->key, grid->cells.y0 + row) +
           (uint32_t)grid->cells.x0 * WEALD_DART_STRIDE;
}

static int64_t cell_at(const weald_dart_grid *grid, int64_t column, int64_t row) {
    return (row - grid->cells.y0) * grid->columns + column - grid->cells.x0;
}

void weald_dart_grid_open(weald_dart_grid *grid, weald_box2i cells) {
    for (int64_t row = cells.y0; row < cells.y1; row++) {
        memset(&grid->is_open[cell_at(grid, cells.x0, row)], true, cells.x1 - cells.x0);
    }
}

void weald_dart_grid_pin(weald_dart_grid *grid, weald_survivor disk) {
    uint32_t size = (uint32_t)grid->scale.cell;
    uint32_t step = (uint32_t)grid->scale.step;
    int64_t cell = cell_at(grid, disk.x / size, disk.y / size);
    grid->is_open[cell] = false;
    grid->disks[cell] =
        (weald_cell_point){(int16_t)(disk.x % size / step), (int16_t)(disk.y % size / step)};
}

/* Every cell is written, and counted only if it has a disk: a branch here would be a coin toss. */
bool weald_dart_grid_collect(const weald_dart_grid *grid, weald_box2i cells,
                             weald_survivor_list *disks, weald_error *error) {
    uint32_t size = (uint32_t)grid->scale.cell;
    uint32_t step = (uint32_t)grid->scale.step;
    int64_t width = cells.x1 - cells.x0;
    if (!weald_list_reserve(disks, (size_t)(width * (cells.y1 - cells.y0)), error) ||
        !disks->items) {
        return false;
    }
    for (int64_t row = cells.y0; row < cells.y1; row++) {
        const weald_cell_point *places = &grid->disks[cell_at(grid, cells.x0, row)];
        const bool *is_open = &grid->is_open[cell_at(grid, cells.x0, row)];
        weald_survivor *next = disks->items + disks->count;
        for (int64_t i = 0; i < width; i++) {
            weald_cell_point place = places[i];
            *next = (weald_survivor){(uint32_t)(cells.x0 + i) * size + place.x * step,
                                     (uint32_t)row * size + place.y * step, 1};
            next += is_open[i] & (place.x != WEALD_NOWHERE);
        }
        disks->count = next - disks->items;
    }
    return true;
}
