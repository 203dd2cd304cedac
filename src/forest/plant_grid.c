#include "forest/plant_grid.h"

weald_plant_grid weald_plant_grid_over(weald_box2i box, int64_t reach) {
    const int64_t most_across = 256; /* Buckets. */
    weald_plant_grid grid = {.box = box, .reach = reach};
    while (reach >> grid.shift > 0 || (box.x1 - box.x0) >> grid.shift >= most_across ||
           (box.y1 - box.y0) >> grid.shift >= most_across) {
        grid.shift++;
    }
    grid.columns = ((box.x1 - box.x0) >> grid.shift) + 1;
    return grid;
}

void weald_plant_grid_free(weald_plant_grid *grid) {
    free(grid->first);
    free(grid->occupants.items);
}

static int64_t bucket_at(const weald_plant_grid *grid, int64_t x, int64_t y) {
    return ((y - grid->box.y0) >> grid->shift) * grid->columns +
           ((x - grid->box.x0) >> grid->shift);
}

bool weald_plant_grid_add(weald_plant_grid *grid, weald_occupant occupant, weald_error *error) {
    if (!grid->first) {
        grid->first = weald_allocate(bucket_at(grid, grid->box.x1, grid->box.y1) + 1,
                                     sizeof *grid->first, error);
    }
    if (!grid->first) {
        return false;
    }
    uint32_t *first = &grid->first[bucket_at(grid, occupant.spot.x, occupant.spot.y)];
    occupant.next = *first;
    if (!weald_list_push(&grid->occupants, occupant, error)) {
        return false;
    }
    *first = (uint32_t)grid->occupants.count;
    return true;
}

static bool is_in_the_way(const weald_occupant *a, const weald_occupant *b) {
    int64_t gap = a->layer == b->layer ? a->radius + b->radius : a->trunk + b->trunk;
    int64_t east = a->spot.x - b->spot.x;
    int64_t north = a->spot.y - b->spot.y;
    return east * east + north * north < gap * gap;
}

bool weald_plant_grid_has_room(const weald_plant_grid *grid, const weald_occupant *newcomer) {
    if (!grid->first) {
        return true;
    }
    weald_point2i spot = newcomer->spot;
    weald_box2i near = weald_box2i_overlap(
        weald_box2i_grown((weald_box2i){spot.x, spot.y, spot.x, spot.y}, grid->reach), grid->box);
    int64_t first = bucket_at(grid, near.x0, near.y0);
    int64_t across = bucket_at(grid, near.x1, near.y0) - first;
    for (int64_t west = first; west <= bucket_at(grid, near.x0, near.y1); west += grid->columns) {
        for (int64_t bucket = west; bucket <= west + across; bucket++) {
            for (uint32_t i = grid->first[bucket]; i; i = grid->occupants.items[i - 1].next) {
                if (is_in_the_way(&grid->occupants.items[i - 1], newcomer)) {
                    return false;
                }
            }
        }
    }
    return true;
}
