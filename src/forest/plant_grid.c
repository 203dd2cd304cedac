#include "forest/plant_grid.h"

weald_plant_grid weald_plant_grid_over(weald_box2i box, int64_t reach) {
    const int64_t most_across = 256; /* Buckets. */
    weald_plant_grid crowd = {.box = box, .reach = reach};
    while (reach >> crowd.shift > 0 || (box.x1 - box.x0) >> crowd.shift >= most_across ||
           (box.y1 - box.y0) >> crowd.shift >= most_across) {
        crowd.shift++;
    }
    crowd.columns = ((box.x1 - box.x0) >> crowd.shift) + 1;
    return crowd;
}

void weald_plant_grid_free(weald_plant_grid *crowd) {
    free(crowd->first);
    free(crowd->occupants.items);
}

static int64_t bucket_at(const weald_plant_grid *crowd, int64_t x, int64_t y) {
    return ((y - crowd->box.y0) >> crowd->shift) * crowd->columns +
           ((x - crowd->box.x0) >> crowd->shift);
}

bool weald_plant_grid_join(weald_plant_grid *crowd, weald_occupant occupant, weald_error *error) {
    if (!crowd->first) {
        crowd->first = weald_allocate(bucket_at(crowd, crowd->box.x1, crowd->box.y1) + 1,
                                      sizeof *crowd->first, error);
    }
    if (!crowd->first) {
        return false;
    }
    uint32_t *first = &crowd->first[bucket_at(crowd, occupant.spot.x, occupant.spot.y)];
    occupant.next = *first;
    if (!weald_list_push(&crowd->occupants, occupant, error)) {
        return false;
    }
    *first = (uint32_t)crowd->occupants.count;
    return true;
}

static bool is_in_the_way(const weald_occupant *a, const weald_occupant *b) {
    int64_t gap = a->layer == b->layer ? a->radius + b->radius : a->trunk + b->trunk;
    int64_t east = a->spot.x - b->spot.x;
    int64_t north = a->spot.y - b->spot.y;
    return east * east + north * north < gap * gap;
}

bool weald_plant_grid_has_room(const weald_plant_grid *crowd, const weald_occupant *newcomer) {
    if (!crowd->first) {
        return true;
    }
    weald_point2i spot = newcomer->spot;
    weald_box2i near = weald_box2i_overlap(
        weald_box2i_grown((weald_box2i){spot.x, spot.y, spot.x, spot.y}, crowd->reach), crowd->box);
    int64_t first = bucket_at(crowd, near.x0, near.y0);
    int64_t across = bucket_at(crowd, near.x1, near.y0) - first;
    for (int64_t west = first; west <= bucket_at(crowd, near.x0, near.y1); west += crowd->columns) {
        for (int64_t bucket = west; bucket <= west + across; bucket++) {
            for (uint32_t i = crowd->first[bucket]; i; i = crowd->occupants.items[i - 1].next) {
                if (is_in_the_way(&crowd->occupants.items[i - 1], newcomer)) {
                    return false;
                }
            }
        }
    }
    return true;
}
