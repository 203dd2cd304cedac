#include "lod/emergents.h"

static int longer_range_first(const void *a, const void *b) {
    float first = ((const weald_impostor *)a)->range;
    float second = ((const weald_impostor *)b)->range;
    return (first < second) - (first > second);
}

bool weald_emergents_pick(weald_emergents *emergents, const weald_tree_instances *trees,
                          weald_region square, weald_error *error) {
    *emergents = (weald_emergents){0};
    for (size_t i = 0; i < trees->count; i++) {
        const weald_tree_instance *tree = &trees->items[i];
        double x = tree->plant.x;
        double y = tree->plant.y;
        int quadrant = (2 * x >= square.x0 + square.x1) + 2 * (2 * y >= square.y0 + square.y1);
        if (tree->range > 1 && weald_region_holds(square, x, y) &&
            !weald_list_push(&emergents->quadrants[quadrant], weald_impostor_of(tree), error)) {
            return false;
        }
    }
    for (int quadrant = 0; quadrant < 4; quadrant++) {
        if (emergents->quadrants[quadrant].count > 0) {
            qsort(emergents->quadrants[quadrant].items, emergents->quadrants[quadrant].count,
                  sizeof(weald_impostor), longer_range_first);
        }
    }
    return true;
}

void weald_emergents_free(weald_emergents *emergents) {
    for (int quadrant = 0; quadrant < 4; quadrant++) {
        free(emergents->quadrants[quadrant].items);
    }
}

size_t weald_emergents_bytes(const weald_emergents *emergents) {
    size_t count = 0;
    for (int quadrant = 0; quadrant < 4; quadrant++) {
        count += emergents->quadrants[quadrant].capacity;
    }
    return count * sizeof(weald_impostor);
}

void weald_emergents_show(const weald_emergents *emergents, int quadrant, double distance,
                          float presence, weald_draw_list *draw_list) {
    for (size_t i = 0; i < emergents->quadrants[quadrant].count; i++) {
        weald_impostor tree = emergents->quadrants[quadrant].items[i];
        if (tree.range * draw_list->impostor_reach < distance) {
            return;
        }
        tree.presence = presence;
        weald_draw_list_add_impostor(draw_list, &tree, true);
    }
}
