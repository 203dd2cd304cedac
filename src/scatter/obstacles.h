/* The plants of earlier species on a dart grid. */
#pragma once

#include "scatter/dart_grid.h"

/* Keeps new disks clear of an earlier species' plants. */
bool weald_dart_grid_avoid(weald_dart_grid *grid, const weald_survivor_list *plants, int64_t radius,
                           weald_error *error);

/* Whether any dart may be stopped by something else than its own species. */
static inline bool weald_dart_grid_is_obstructed(const weald_dart_grid *grid) {
    return grid->is_at_end || grid->obstacles.count > 1 || grid->first_giants;
}

/* Whether one giant covers the whole of a square that starts at `corner`, and ends `last` steps
 * farther. The grid must have giants. */
bool weald_giant_covers(const weald_dart_grid *grid, uint32_t cell, weald_cell_point corner,
                        int last);

static inline bool weald_dart_grid_avoids_obstacles(const weald_dart_grid *grid, uint32_t cell,
                                                    weald_cell_point place) {
    int meets = grid->first_giants && weald_giant_covers(grid, cell, place, 0);
    for (uint32_t i = grid->first_obstacles[cell]; i; i = grid->obstacles.items[i].next) {
        const weald_obstacles *near = &grid->obstacles.items[i];
        for (int lane = 0; lane < WEALD_OBSTACLE_LANES; lane++) {
            meets |= weald_length_squared(near->places[lane].x - place.x,
                                          near->places[lane].y - place.y) <
                     (uint32_t)near->clearances[lane];
        }
    }
    return !meets;
}
