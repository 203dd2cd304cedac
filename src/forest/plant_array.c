/* Planting without a callback: into one array, or into counts. */
#include "forest/forest.h"

#include "forest/plant_counts.h"

#include <string.h>

static bool append_plants(void *user, const weald_plant *plants, size_t count, weald_error *error) {
    weald_plant_list *list = user;
    if (!weald_list_reserve(list, count, error)) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        list->items[list->count++] = plants[i];
    }
    return true;
}

bool weald_forest_plant_array(const weald_forest *forest, weald_region region,
                              weald_plant_array *array, const weald_context *context,
                              weald_error *error) {
    weald_plant_list list = {0};
    bool planted = weald_forest_plant(forest, region, append_plants, &list, context, error);
    *array = (weald_plant_array){list.items, list.count};
    if (!planted) {
        weald_plant_array_free(array);
    }
    return planted;
}

void weald_plant_array_free(weald_plant_array *array) {
    if (array) {
        free(array->plants);
        *array = (weald_plant_array){0};
    }
}

static bool count_plants(void *user, const weald_plant *plants, size_t count, weald_error *error) {
    (void)error;
    weald_count_plants(*(weald_plant_counts *)user, plants, count);
    return true;
}

bool weald_forest_count(const weald_forest *forest, weald_region region, size_t *counts,
                        weald_dead_wood *dead_wood, const weald_context *context,
                        weald_error *error) {
    weald_dead_wood unwanted;
    weald_plant_counts all = {counts, dead_wood ? dead_wood : &unwanted};
    memset(counts, 0, weald_forest_table(forest)->count * sizeof *counts);
    *all.dead = (weald_dead_wood){0};
    return weald_forest_plant(forest, region, count_plants, &all, context, error);
}
