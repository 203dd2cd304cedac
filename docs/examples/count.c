/* Plants a hill of our own making, from a table of our own, and finds its tallest tree. */
#include <weald.h>

#include <stdio.h>

enum { SIDE = 100 };

static bool keep_tallest(void *user, const weald_plant *plants, size_t count, weald_error *error) {
    weald_plant *tallest = user;
    for (size_t i = 0; i < count; i++) {
        *tallest = plants[i].height > tallest->height ? plants[i] : *tallest;
    }
    return true;
}

int main(void) {
    static float heights[SIDE][SIDE];
    for (int row = 0; row < SIDE; row++) {
        for (int column = 0; column < SIDE; column++) {
            heights[row][column] = (float)(row * (SIDE - row) + column * (SIDE - column)) / 50;
        }
    }
    weald_context context = weald_context_defaults();
    weald_maps_options waters = weald_maps_defaults();
    weald_forest_options sowing = weald_forest_defaults();
    weald_error error;
    weald_plant tallest = {0};

    const char *species = "name,radius,height,elevation\nfir,3,20..30,80..\noak,5,12..18,\n";
    weald_table *table = weald_table_parse(species, "hill.csv", &context, &error);
    weald_terrain *terrain =
        table ? weald_terrain_from_grid(&(weald_grid){SIDE, SIDE, 5, 5, heights[0]}, &error) : NULL;
    weald_maps *maps = terrain ? weald_maps_compute(terrain, &waters, &context, &error) : NULL;
    weald_forest *forest =
        maps ? weald_forest_create(maps, table, &sowing, &context, &error) : NULL;
    bool planted = forest && weald_forest_plant(forest, (weald_region){0, 0, 500, 500},
                                                keep_tallest, &tallest, &context, &error);
    if (planted) {
        printf("The tallest is a %s of %.0f m, at %.0f m up.\n",
               weald_table_name(table, tallest.species), tallest.height, tallest.z);
    } else {
        fprintf(stderr, "%s\n", error.message);
    }
    weald_forest_free(forest);
    weald_maps_free(maps);
    weald_terrain_free(terrain);
    weald_table_free(table);
    return planted ? 0 : 1;
}
