#include "support/check.h"

#include "forest/woodland.h"
#include "support/files.h"

const weald_region EVERYWHERE = {-INFINITY, -INFINITY, INFINITY, INFINITY};

static const weald_context ONE_THREAD = {.threads = 1};

float woodland_level(double x, double y) {
    (void)x, (void)y;
    return 100;
}

woodland woodland_make(int columns, int rows, double cell, woodland_ground *ground,
                       double water_level) {
    weald_error error;
    weald_grid heights;
    assert_succeeds(
        weald_grid_create(&heights, &(weald_grid){columns, rows, cell, cell, NULL}, &error), error);
    for (int row = 0; row < rows; row++) {
        for (int column = 0; column < columns; column++) {
            *weald_grid_at(&heights, column, row) =
                ground((column + 0.5) * cell, (rows - row - 0.5) * cell);
        }
    }
    woodland self = {.terrain = weald_terrain_from_grid(&heights, &error)};
    weald_grid_free(&heights);
    assert_succeeds(self.terrain, error);
    weald_maps_options options = weald_maps_defaults();
    options.water_level = water_level;
    options.lake_depth = options.river_area = INFINITY;
    self.maps = weald_maps_compute(self.terrain, &options, &ONE_THREAD, &error);
    assert_succeeds(self.maps, error);
    return self;
}

static weald_table *table_from(const char *text) {
    weald_error error;
    weald_table *table =
        strchr(text, '\n')
            ? weald_table_parse(text, scratch_path("woodland.csv").text, &ONE_THREAD, &error)
            : weald_table_load(text, &ONE_THREAD, &error);
    assert_succeeds(table, error);
    return table;
}

void woodland_sow(woodland *self, const char *table, weald_sampler sampler, uint64_t seed) {
    weald_error error;
    weald_forest_free(self->forest);
    weald_table_free(self->table);
    self->table = table_from(table);
    weald_forest_options options = {.seed = seed, .sampler = sampler};
    self->forest = weald_forest_create(self->maps, self->table, &options, &ONE_THREAD, &error);
    assert_succeeds(self->forest, error);
}

woodland woodland_revise(woodland *self, const char *table, const weald_forest_options *options) {
    weald_error error;
    woodland old = {.table = self->table, .forest = self->forest};
    self->table = table_from(table);
    self->forest =
        weald_forest_revise(old.forest, self->maps, self->table, options, &ONE_THREAD, &error);
    assert_succeeds(self->forest, error);
    return old;
}

static bool keep_plants(void *user, const weald_plant *plants, size_t count, weald_error *error) {
    weald_plant_list *kept = user;
    for (size_t i = 0; i < count; i++) {
        assert_succeeds(weald_list_push(kept, plants[i], error), *error);
    }
    return true;
}

static int compare_ids(const void *first, const void *second) {
    uint64_t a = ((const weald_plant *)first)->id;
    uint64_t b = ((const weald_plant *)second)->id;
    return (a > b) - (a < b);
}

void woodland_sort(weald_plant_list *plants) {
    if (plants->items) {
        qsort(plants->items, plants->count, sizeof(weald_plant), compare_ids);
    }
}

weald_plant_list woodland_plants(const woodland *self, weald_region region, int threads) {
    weald_error error;
    weald_context context = {.threads = threads};
    weald_plant_list plants = {0};
    assert_succeeds(
        weald_forest_plant(self->forest, region, keep_plants, &plants, &context, &error), error);
    woodland_sort(&plants);
    return plants;
}

bool woodland_is_same(const weald_plant *a, const weald_plant *b) {
    return a->id == b->id && a->x == b->x && a->y == b->y && a->z == b->z &&
           a->radius == b->radius && a->height == b->height && a->rotation == b->rotation &&
           a->seed == b->seed;
}

size_t woodland_count(const weald_plant_list *plants, int species) {
    size_t count = 0;
    for (size_t i = 0; i < plants->count; i++) {
        count += plants->items[i].species == species;
    }
    return count;
}

void woodland_free(woodland *self) {
    weald_forest_free(self->forest);
    weald_table_free(self->table);
    weald_maps_free(self->maps);
    weald_terrain_free(self->terrain);
}
