/* Seas, lakes, rivers and the built-in valley. */
#include "support/check.h"

#include "core/random.h"
#include "terrain/lands.h"
#include "terrain/rivers.h"

/* 20 m deep, with a rim 40 m from its middle. */
static double bowl(double x, double y) {
    return fmin(hypot(x - 50, y - 50) / 2, 20);
}

static weald_maps *bowl_with(double water_level, double lake_depth) {
    return land_maps_with(land_of_formula(50, 50, 2, 2, bowl),
                          (weald_maps_options){water_level, lake_depth, INFINITY}, 1);
}

TEST(a_seas_shore_follows_the_contour_and_not_the_cells) {
    weald_maps *maps = bowl_with(10, INFINITY);
    for (int degrees = 0; degrees < 360; degrees += 7) {
        double east = cos(degrees * GLM_PI / 180);
        double north = sin(degrees * GLM_PI / 180);
        assert_true(weald_is_barren(maps, 50 + 19.9 * east, 50 + 19.9 * north));
        assert_false(weald_is_barren(maps, 50 + 20.1 * east, 50 + 20.1 * north));
    }
    land_maps_free(maps);
}

TEST(a_deep_hollow_is_a_lake_to_its_brim_and_a_shallow_one_is_dry) {
    weald_maps *deep = bowl_with(10, 19);
    assert_near(weald_water_surface(deep, 88, 50), 20, 0);
    assert_true(weald_is_barren(deep, 88, 50));
    assert_true(isnan(weald_water_surface(deep, 2, 2)));
    weald_maps *shallow = bowl_with(-INFINITY, 20);
    assert_false(weald_is_barren(shallow, 50, 50));
    land_maps_free(deep);
    land_maps_free(shallow);
}

static double holed(double x, double y) {
    return x == 5.5 && y == 2.5 ? NAN : 100;
}

TEST(a_missing_cell_is_barren_and_its_neighbours_are_not) {
    weald_maps *maps = land_maps(land_of_formula(10, 10, 1, 1, holed));
    assert_true(weald_is_barren(maps, 5.9, 2.1));
    assert_false(weald_is_barren(maps, 6.1, 2.1));
    land_maps_free(maps);
}

static double plane(double x, double y) {
    return 0.07 * x + 0.2 * y;
}

static double level(double x, double y) {
    (void)x, (void)y;
    return 3;
}

TEST(planes_and_level_ground_have_no_rivers_however_large) {
    land_formula *const shapes[] = {plane, level};
    for (int i = 0; i < WEALD_COUNT(shapes); i++) {
        weald_maps *maps = land_maps_with(land_of_formula(120, 120, 30, 30, shapes[i]),
                                          (weald_maps_options){-INFINITY, 2, 20000}, 1);
        assert_true(isinf(weald_nearest_river(maps, 1800, 1800, INFINITY).distance));
        land_maps_free(maps);
    }
}

static double valley_middle(double y) {
    return 800 + 0.4 * y;
}

static double slanting_valley(double x, double y) {
    return 0.03 * y + 0.3 * hypot(x - valley_middle(y), 20);
}

TEST(on_coarse_cells_a_river_keeps_to_the_valley_without_a_staircase) {
    weald_maps *maps = land_maps(land_of_formula(100, 100, 30, 30, slanting_valley));
    const weald_reach_list *reaches = &maps->rivers->reaches;
    assert_true(reaches->count > 100);
    for (size_t i = 1; i < reaches->count; i++) {
        const weald_reach *reach = &reaches->items[i];
        vec2s before = glms_vec2_normalize(glms_vec2_sub(reach[-1].to, reach[-1].from));
        vec2s after = glms_vec2_normalize(glms_vec2_sub(reach->to, reach->from));
        assert_near(reach->from.x, valley_middle(reach->from.y), 30);
        /* Steps from cell to cell would turn by 45°. */
        assert_near(glm_deg(asinf(glms_vec2_cross(before, after))), 0, 6);
    }
    land_maps_free(maps);
}

static double straight_valley(double x, double y) {
    return 0.001 * y + 0.5 * fabs(x - 505);
}

TEST(a_river_is_barren_and_widens_with_the_root_of_its_area) {
    weald_maps *maps = land_maps(land_of_formula(101, 400, 10, 10, straight_valley));
    weald_river_bank upper = weald_nearest_river(maps, 525, 3200, 30);
    weald_river_bank lower = weald_nearest_river(maps, 525, 800, 30);
    assert_near(lower.width / upper.width, 2, 0.1);
    assert_near(lower.distance, 20 - lower.width / 2, 1.5);
    assert_true(isinf(weald_nearest_river(maps, 525, 800, 10).distance));
    assert_true(weald_is_barren(maps, 505, 800));
    assert_false(weald_is_barren(maps, 515, 800));
    land_maps_free(maps);
}

static double nearest_of_all(const weald_reach_list *reaches, double x, double y) {
    double least = INFINITY;
    for (size_t i = 0; i < reaches->count; i++) {
        const weald_reach *reach = &reaches->items[i];
        double dx = reach->to.x - reach->from.x;
        double dy = reach->to.y - reach->from.y;
        double t = fmin(
            fmax(((x - reach->from.x) * dx + (y - reach->from.y) * dy) / (dx * dx + dy * dy), 0),
            1);
        double width = reach->from_width + t * (reach->to_width - reach->from_width);
        least =
            fmin(least, hypot(reach->from.x + t * dx - x, reach->from.y + t * dy - y) - width / 2);
    }
    return least;
}

TEST(the_binned_search_finds_what_a_search_of_every_reach_does) {
    int found = 0;
    for (uint64_t seed = 0; seed < 40; seed++) {
        weald_maps *maps =
            land_maps_with(land_of_seed(seed), (weald_maps_options){-INFINITY, 2, 2000}, 1);
        weald_region extent = weald_grid_region(&maps->water);
        for (uint64_t i = 0; i < 100; i++) {
            uint64_t key = weald_hash(seed, i);
            double x = extent.x1 * weald_random_between(key, 0, -0.2F, 1.2F);
            double y = extent.y1 * weald_random_between(key, 1, -0.2F, 1.2F);
            float reach = weald_random_between(key, 2, 0, 80);
            double expected = nearest_of_all(&maps->rivers->reaches, x, y);
            double distance = weald_nearest_river(maps, x, y, reach).distance;
            assert_true(expected > reach ? isinf(distance) : fabs(distance - expected) < 1e-3);
            found += expected <= reach;
        }
        land_maps_free(maps);
    }
    assert_true(found > 300);
}

TEST(the_map_of_distances_holds_what_a_search_from_each_cell_finds) {
    int found = 0;
    for (uint64_t seed = 0; seed < 20; seed++) {
        weald_maps *maps =
            land_maps_with(land_of_seed(seed), (weald_maps_options){-INFINITY, 2, 2000}, 1);
        weald_region extent = weald_grid_region(&maps->water);
        float values[23][37];
        weald_grid distances = {37, 23, extent.x1 / 37, extent.y1 / 23, values[0]};
        float reach = weald_random_between(seed, 0, 0, 80);
        weald_error error;
        assert_succeeds(weald_river_distances(maps, reach, &distances,
                                              &(weald_context){.threads = 1 + (int)seed % 7},
                                              &error),
                        error);
        for (int row = 0; row < distances.rows; row++) {
            for (int column = 0; column < distances.columns; column++) {
                float expected =
                    weald_nearest_river(maps, (column + 0.5) * distances.dx,
                                        (distances.rows - row - 0.5) * distances.dy, reach)
                        .distance;
                assert_true(values[row][column] == expected);
                found += isfinite(expected);
            }
        }
        land_maps_free(maps);
    }
    assert_true(found > 1000);
}

static weald_terrain *built_in(int threads) {
    weald_context context = {.threads = threads};
    weald_error error;
    weald_terrain *terrain = weald_terrain_builtin(&context, &error);
    assert_succeeds(terrain, error);
    return terrain;
}

TEST(the_built_in_valley_is_the_same_on_any_number_of_threads) {
    weald_terrain *one = built_in(1);
    weald_terrain *many = built_in(3);
    assert_memory_equal(one->heights.values, many->heights.values,
                        weald_grid_cells(&one->heights) * sizeof(float));
    weald_terrain_free(one);
    weald_terrain_free(many);
}

TEST(the_built_in_valley_has_one_lake_a_river_and_slopes_that_trees_can_hold) {
    weald_maps *maps = land_maps(built_in(1));
    const weald_grid *heights = &maps->terrain->heights;
    weald_grid_range range = weald_grid_measure(heights);
    assert_near(range.greatest - range.least, 350, 50);
    weald_grid_range lake = weald_grid_measure(&maps->water);
    assert_near(lake.greatest, lake.least, 0);
    size_t gentle = 0;
    for (size_t cell = 0; cell < weald_grid_cells(heights); cell++) {
        gentle += maps->grids[WEALD_MAP_SLOPE].values[cell] < 32;
        assert_true(maps->grids[WEALD_MAP_FILLED].values[cell] == heights->values[cell] ||
                    !isnan(maps->water.values[cell]));
    }
    assert_true(gentle > weald_grid_cells(heights) * 3 / 4);
    assert_near(weald_nearest_river(maps, 850, 50, 150).width, 8, 2);
    land_maps_free(maps);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_seas_shore_follows_the_contour_and_not_the_cells),
        cmocka_unit_test(a_deep_hollow_is_a_lake_to_its_brim_and_a_shallow_one_is_dry),
        cmocka_unit_test(a_missing_cell_is_barren_and_its_neighbours_are_not),
        cmocka_unit_test(planes_and_level_ground_have_no_rivers_however_large),
        cmocka_unit_test(on_coarse_cells_a_river_keeps_to_the_valley_without_a_staircase),
        cmocka_unit_test(a_river_is_barren_and_widens_with_the_root_of_its_area),
        cmocka_unit_test(the_binned_search_finds_what_a_search_of_every_reach_does),
        cmocka_unit_test(the_map_of_distances_holds_what_a_search_from_each_cell_finds),
        cmocka_unit_test(the_built_in_valley_is_the_same_on_any_number_of_threads),
        cmocka_unit_test(the_built_in_valley_has_one_lake_a_river_and_slopes_that_trees_can_hold),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
