#include "support/check.h"

#include "forest/woodland.h"
#include "support/files.h"
#include "terrain/water.h"

/* Compares each species' trees with the estimate, summed on a lattice. Returns the trees. */
static size_t assert_estimated(const woodland *wood, weald_region region, double tolerance) {
    const int side = 150;
    double expected[WEALD_SPECIES_LIMIT] = {0};
    double width = (region.x1 - region.x0) / side;
    double height = (region.y1 - region.y0) / side;
    for (int row = 0; row < side; row++) {
        for (int column = 0; column < side; column++) {
            float stocking[WEALD_SPECIES_LIMIT];
            weald_forest_stocking(wood->forest, region.x0 + (column + 0.5) * width,
                                  region.y0 + (row + 0.5) * height, stocking);
            for (int i = 0; i < wood->table->count; i++) {
                expected[i] += stocking[i] * width * height;
            }
        }
    }
    weald_plant_list plants = woodland_plants(wood, region, 2);
    double found[WEALD_SPECIES_LIMIT] = {0};
    for (size_t i = 0; i < plants.count; i++) {
        found[plants.items[i].species]++;
    }
    for (int i = 0; i < wood->table->count; i++) {
        check_that(fabs(expected[i] - found[i]) <= tolerance * found[i] + 2 * sqrt(found[i]),
                   "%s: %.0f expected, %.0f planted", wood->table->species[i].name, expected[i],
                   found[i]);
    }
    free(plants.items);
    return plants.count;
}

static woodland temperate_on(weald_terrain *terrain, const weald_error *loading) {
    assert_succeeds(terrain, *loading);
    weald_error error;
    weald_context context = weald_context_defaults();
    weald_maps_options options = weald_maps_defaults();
    woodland wood = {.terrain = terrain,
                     .maps = weald_maps_compute(terrain, &options, &context, &error)};
    assert_succeeds(wood.maps, error);
    woodland_sow(&wood, "temperate@1", WEALD_SAMPLER_EXACT, 1);
    return wood;
}

TEST(the_estimate_follows_a_second_species_of_any_radius) {
    const double radii[] = {1, 2, 3, 4, 6};
    for (int turn = 0; turn < 4 * WEALD_COUNT(radii); turn++) {
        double radius = radii[turn / 4];
        woodland wood = woodland_make(2, 2, 100 * radius, woodland_level, -INFINITY);
        weald_path table = weald_path_format("name,radius,density\nfirst,4,%g\nsecond,%g,0.8\n",
                                             turn % 2 ? 0.3 : 0.7, radius);
        woodland_sow(&wood, table.text, turn / 2 % 2 ? WEALD_SAMPLER_CELL : WEALD_SAMPLER_EXACT, 1);
        assert_estimated(&wood, (weald_region){10, 10, 190 * radius, 190 * radius}, 0.08);
        woodland_free(&wood);
    }
}

TEST(the_estimate_knows_that_naive_runs_out_of_darts) {
    woodland wood = woodland_make(2, 2, 40, woodland_level, -INFINITY);
    woodland_sow(&wood, "name,radius\nherb,0.6\n", WEALD_SAMPLER_NAIVE, 1);
    assert_estimated(&wood, (weald_region){2, 2, 78, 78}, 0.08);
    woodland_free(&wood);
}

TEST(each_shipped_species_grows_in_the_valley_as_estimated_and_off_the_banks) {
    weald_error error;
    weald_context context = weald_context_defaults();
    woodland wood = temperate_on(weald_terrain_builtin(&context, &error), &error);
    static const char *const tables[] = {"temperate@1", "alpine@1", "riparian@1"};
    for (int table = 0; table < WEALD_COUNT(tables); table++) {
        woodland old =
            woodland_revise(&wood, tables[table],
                            &(weald_forest_options){.seed = 1, .sampler = WEALD_SAMPLER_EXACT});
        woodland_free(&old);
        assert_estimated(&wood, weald_grid_region(&wood.terrain->heights), 0.1);
        weald_plant_list plants = woodland_plants(&wood, EVERYWHERE, 2);
        for (int species = 0; species < wood.table->count; species++) {
            assert_true(woodland_count(&plants, species) > 50);
        }
        for (const weald_plant *plant = plants.items; plant < plants.items + plants.count;
             plant++) {
            float bank = weald_nearest_river(wood.maps, plant->x, plant->y, 10).distance;
            check_that(bank >= (plant->height > 4 ? 3.5 : 1), "a plant is %g m from a river", bank);
        }
        free(plants.items);
    }
    woodland_free(&wood);
}

TEST(the_estimate_follows_them_on_lidar) {
    weald_error error;
    weald_context context = weald_context_defaults();
    weald_terrain_options options = weald_terrain_defaults();
    weald_path path = shared_path("terrains/slovenia_1m.tif");
    if (!WEALD_GDAL) {
        skip();
    }
    woodland wood = temperate_on(weald_terrain_load(path.text, &options, &context, &error), &error);
    assert_estimated(&wood, weald_grid_region(&wood.terrain->heights), 0.1);
    woodland_free(&wood);
}

TEST(level_ground_gets_a_temperate_forest_with_clearings) {
    const int side = 50;
    woodland wood = woodland_make(side, side, 20, woodland_level, -INFINITY);
    woodland_sow(&wood, "temperate@1", WEALD_SAMPLER_EXACT, 1);
    size_t per_hectare = assert_estimated(&wood, (weald_region){0, 0, 1000, 1000}, 0.15) / 100;
    assert_in_range(per_hectare, 100, 220);
    weald_plant_list plants = woodland_plants(&wood, EVERYWHERE, 1);
    bool has_tree[50][50] = {0};
    int wooded = 0;
    for (const weald_plant *plant = plants.items; plant < plants.items + plants.count; plant++) {
        bool *plot = &has_tree[(int)plant->y / 20][(int)plant->x / 20];
        wooded += plant->height > 5 && !*plot;
        *plot |= plant->height > 5;
    }
    assert_near(1 - (double)wooded / (side * side), 0.17, 0.08);
    free(plants.items);
    woodland_free(&wood);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_estimate_follows_a_second_species_of_any_radius),
        cmocka_unit_test(the_estimate_knows_that_naive_runs_out_of_darts),
        cmocka_unit_test(each_shipped_species_grows_in_the_valley_as_estimated_and_off_the_banks),
        cmocka_unit_test(the_estimate_follows_them_on_lidar),
        cmocka_unit_test(level_ground_gets_a_temperate_forest_with_clearings),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
