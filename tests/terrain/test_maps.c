/* The maps, against formulas and slow obvious versions. */
#include "support/check.h"

#include "core/memory.h"
#include "core/noise.h"
#include "support/cpu.h"
#include "terrain/flow.h"
#include "terrain/gradient.h"
#include "terrain/horizon.h"
#include "terrain/lands.h"

enum { SEEDS = 100 };

static const weald_context ONE_THREAD = {.threads = 1};

static float map_at(const weald_maps *maps, weald_map map, int column, int row) {
    return *weald_grid_at(weald_maps_grid(maps, map), column, row);
}

static double tilted(double x, double y) {
    return 0.3 * x - 0.4 * y;
}

static double holed_tilt(double x, double y) {
    return x == 21 && y == 32.5 ? NAN : tilted(x, y);
}

static double level(double x, double y) {
    (void)x, (void)y;
    return 100;
}

static double holed_level(double x, double y) {
    return x == 20.5 && y == 20.5 ? NAN : 100;
}

static double southward(double x, double y) {
    (void)x;
    return 0.25 * y;
}

TEST(a_plane_has_its_slope_at_edges_and_holes_and_on_oblong_cells) {
    weald_maps *maps = land_maps(land_of_formula(20, 15, 2, 5, holed_tilt));
    weald_grid_range slope = weald_grid_measure(weald_maps_grid(maps, WEALD_MAP_SLOPE));
    assert_near(slope.least, atan(0.5) * 180 / GLM_PI, 1e-3);
    assert_near(slope.greatest, atan(0.5) * 180 / GLM_PI, 1e-3);
    assert_int_equal(slope.missing, 1);
    land_maps_free(maps);
}

TEST(on_a_plane_the_water_maps_follow_their_formulas) {
    weald_maps *maps = land_maps(land_of_formula(61, 20, 2, 8, southward));
    const double area = 11 * 2 * 8; /* The eleventh row drains its own column. */
    assert_near(map_at(maps, WEALD_MAP_DRAINAGE, 30, 10), area, 1e-3);
    assert_near(map_at(maps, WEALD_MAP_HUMIDITY, 30, 10), log(area / 4 / 0.25), 1e-4);
    assert_near(map_at(maps, WEALD_MAP_STREAM_POWER, 30, 10), sqrt(area) * 0.25, 1e-4);
    land_maps_free(maps);
}

TEST(an_open_plane_sees_half_of_one_plus_the_cosine_of_its_slope) {
    weald_maps *maps = land_maps(land_of_formula(80, 70, 2, 3, tilted));
    for (int row = 10; row < 60; row++) {
        assert_near(map_at(maps, WEALD_MAP_ACCESSIBILITY, 10 + row, row), (1 + cos(atan(0.5))) / 2,
                    0.002);
    }
    land_maps_free(maps);
}

TEST(level_and_tiny_terrains_have_finite_maps) {
    const int sizes[][2] = {{1, 1}, {2, 2}, {1, 9}, {9, 1}, {30, 30}};
    for (int i = 0; i < WEALD_COUNT(sizes); i++) {
        weald_maps *maps = land_maps(land_of_formula(sizes[i][0], sizes[i][1], 1, 1, level));
        for (int map = 0; map < WEALD_MAP_COUNT; map++) {
            weald_grid_range range = weald_grid_measure(weald_maps_grid(maps, map));
            assert_true(range.missing == 0 && isfinite(range.least) && isfinite(range.greatest));
        }
        assert_near(map_at(maps, WEALD_MAP_ACCESSIBILITY, 0, 0), 1, 1e-6);
        land_maps_free(maps);
    }
}

TEST(a_missing_cell_in_level_ground_makes_no_pit_or_spike) {
    weald_maps *whole = land_maps(land_of_formula(60, 60, 1, 1, level));
    weald_maps *holed = land_maps(land_of_formula(60, 60, 1, 1, holed_level));
    for (int map = 0; map < WEALD_MAP_COUNT; map++) {
        weald_grid_range expected = weald_grid_measure(weald_maps_grid(whole, map));
        weald_grid_range found = weald_grid_measure(weald_maps_grid(holed, map));
        assert_int_equal(found.missing, 1);
        assert_near(found.least, expected.least, 0.01 * expected.least);
        assert_near(found.greatest, expected.greatest, 0.1 * expected.greatest);
    }
    land_maps_free(whole);
    land_maps_free(holed);
}

/* A level floor, walled in but for a gap in the south. */
static double pan(double x, double y) {
    bool wall = x < 1 || x > 80 || y > 80 || (y < 1 && x != 40.5);
    return wall ? 10 : 0;
}

TEST(a_flat_drains_to_its_outlet_without_stripes) {
    weald_maps *maps = land_maps(land_of_formula(81, 81, 1, 1, pan));
    assert_near(map_at(maps, WEALD_MAP_DRAINAGE, 40, 80), 81 * 81, 0.1);
    for (int column = 10; column < 70; column++) {
        float ratio = map_at(maps, WEALD_MAP_DRAINAGE, column + 1, 50) /
                      map_at(maps, WEALD_MAP_DRAINAGE, column, 50);
        assert_near(ratio, 1, 0.15);
    }
    land_maps_free(maps);
}

/* Lowers a flood from the outlets inwards (Planchon and Darboux 2002); false once nothing moves. */
static bool lower_flood(const weald_grid *heights, float *water) {
    weald_neighbours around = weald_neighbours_of(heights);
    bool moved = false;
    for (size_t cell = 0; cell < weald_grid_cells(heights); cell++) {
        float lowest =
            weald_directions_inside(&around, cell) == WEALD_ALL_DIRECTIONS ? INFINITY : -INFINITY;
        for (int direction = 0; lowest > -INFINITY && direction < WEALD_DIRECTIONS; direction++) {
            size_t other = cell + around.offset[direction];
            lowest = fminf(lowest, isnan(heights->values[other]) ? -INFINITY : water[other]);
        }
        float next = fmaxf(heights->values[cell], lowest);
        moved |= next < water[cell];
        water[cell] = next;
    }
    return moved;
}

TEST(filling_matches_a_slowly_drained_flood) {
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        weald_maps *maps = land_maps(land_of_seed(seed));
        const weald_grid *heights = &maps->terrain->heights;
        float water[48 * 48];
        for (int cell = 0; cell < WEALD_COUNT(water); cell++) {
            water[cell] = INFINITY;
        }
        while (lower_flood(heights, water)) {
        }
        for (size_t cell = 0; cell < weald_grid_cells(heights); cell++) {
            float filled = maps->grids[WEALD_MAP_FILLED].values[cell];
            assert_true(isnan(heights->values[cell]) ? isnan(filled) : filled == water[cell]);
        }
        land_maps_free(maps);
    }
}

TEST(all_rain_leaves_at_an_edge_or_a_hole) {
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        weald_maps *maps = land_maps(land_of_seed(seed));
        const weald_grid *heights = &maps->terrain->heights;
        weald_flow flow;
        weald_error error;
        assert_succeeds(
            weald_flow_find(heights, &maps->grids[WEALD_MAP_FILLED], &flow, &ONE_THREAD, &error),
            error);
        double fallen = 0;
        double left = 0;
        for (size_t cell = 0; cell < weald_grid_cells(heights); cell++) {
            bool present = !isnan(heights->values[cell]);
            fallen += present ? heights->dx * heights->dy : 0;
            if (present && !flow.outflows[cell]) {
                assert_true(weald_directions_inside(&flow.around, cell) != WEALD_ALL_DIRECTIONS ||
                            weald_touches_missing(&flow.around, heights->values, cell));
                left += maps->grids[WEALD_MAP_DRAINAGE].values[cell];
            }
        }
        assert_near(left / fallen, 1, 1e-5);
        weald_flow_free(&flow);
        land_maps_free(maps);
    }
}

TEST(every_map_is_missing_just_where_the_terrain_is) {
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        weald_maps *maps = land_maps(land_of_seed(seed));
        const weald_grid *heights = &maps->terrain->heights;
        for (int map = 0; map < WEALD_MAP_COUNT; map++) {
            for (size_t cell = 0; cell < weald_grid_cells(heights); cell++) {
                float value = maps->grids[map].values[cell];
                assert_true(isnan(heights->values[cell]) ? isnan(value) : isfinite(value));
            }
        }
        land_maps_free(maps);
    }
}

static double hills(double x, double y) {
    return 40 * weald_fractal_noise(5, x / 150, y / 150, 2);
}

static double horizon_by_walking(double x, double y, double azimuth, weald_region extent) {
    double steepest = 0;
    for (int metres = 2;; metres++) {
        double far_x = x + metres * sin(azimuth);
        double far_y = y + metres * cos(azimuth);
        if (far_x < 1 || far_y < 1 || far_x > extent.x1 - 1 || far_y > extent.y1 - 1) {
            return steepest;
        }
        steepest = fmax(steepest, (hills(far_x, far_y) - hills(x, y)) / metres);
    }
}

TEST(horizons_match_a_walk_in_any_direction) {
    weald_terrain *terrain = land_of_formula(150, 90, 2, 3, hills);
    weald_grid tangents;
    weald_error error;
    assert_succeeds(weald_grid_create(&tangents, &terrain->heights, &error), error);
    for (int degrees = -30; degrees < 360; degrees += 15) {
        double azimuth = degrees * GLM_PI / 180;
        assert_succeeds(weald_horizon(&terrain->heights, azimuth, &tangents, &ONE_THREAD, &error),
                        error);
        for (int cell = 0; cell < 64; cell++) {
            int column = 12 + cell % 8 * 18;
            int row = 10 + cell / 8 * 10;
            double walked = horizon_by_walking(2 * column + 1, 268.5 - 3 * row, azimuth,
                                               weald_grid_region(&tangents));
            assert_near(*weald_grid_at(&tangents, column, row), walked, 0.025);
        }
    }
    weald_grid_free(&tangents);
    weald_terrain_free(terrain);
}

static double holed_hills(double x, double y) {
    return weald_noise(9, x / 40, y / 40) > 0.5F ? NAN : hills(x, y);
}

/* Wide enough for several runs in a row and bands of several widths, and tall enough for two bands
 * of drainage. */
static weald_maps *maps_of_wide_hills(int threads, bool portable) {
    force_portable_path(portable);
    weald_maps *maps = land_maps_with(land_of_formula(1100, 250, 3, 4, holed_hills),
                                      weald_maps_defaults(), threads);
    force_portable_path(false);
    return maps;
}

TEST(neither_the_thread_count_nor_the_processor_changes_a_bit) {
    weald_maps *expected = maps_of_wide_hills(1, true);
    for (int threads = 1; threads <= 5; threads += 4) {
        weald_maps *found = maps_of_wide_hills(threads, false);
        for (int map = 0; map < WEALD_MAP_COUNT; map++) {
            assert_true(memcmp((void *)expected->grids[map].values,
                               (void *)found->grids[map].values,
                               sizeof(float) * weald_grid_cells(found->grids)) == 0);
        }
        land_maps_free(found);
    }
    land_maps_free(expected);
}

TEST(slope_and_humidity_are_as_exact_as_libm_makes_them) {
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        weald_maps *maps = land_maps(land_of_seed(seed));
        const weald_grid *heights = &maps->terrain->heights;
        for (int cell = 0; cell < heights->columns * heights->rows; cell++) {
            vec2s gradient =
                weald_gradient(heights, cell % heights->columns, cell / heights->columns);
            double tangent = hypotf(gradient.x, gradient.y);
            double area = maps->grids[WEALD_MAP_DRAINAGE].values[cell];
            if (!isnan(tangent)) {
                assert_near(maps->grids[WEALD_MAP_SLOPE].values[cell], atan(tangent) * 180 / GLM_PI,
                            2e-5);
                assert_near(maps->grids[WEALD_MAP_HUMIDITY].values[cell],
                            log(area / sqrt(heights->dx * heights->dy) / fmax(tangent, 0.001)),
                            4e-6);
            }
        }
        land_maps_free(maps);
    }
}

/* Along an axis the sweep interpolates nothing, so it must equal a search of every cell. */
TEST(a_northern_horizon_is_the_steepest_line_to_any_cell) {
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        weald_terrain *terrain = land_of_seed(seed);
        const weald_grid *heights = &terrain->heights;
        float values[48 * 48];
        weald_grid tangents = {heights->columns, heights->rows, heights->dx, heights->dy, values};
        weald_error error;
        assert_succeeds(weald_horizon(heights, 0, &tangents, &ONE_THREAD, &error), error);
        for (int cell = 0; cell < heights->columns * heights->rows; cell++) {
            double steepest = 0;
            for (int steps = 1; steps * heights->columns <= cell; steps++) {
                double rise =
                    heights->values[cell - steps * heights->columns] - heights->values[cell];
                steepest = fmax(steepest, rise / (steps * heights->dy));
            }
            assert_true(isnan(heights->values[cell]) ? isnan(values[cell])
                                                     : fabs(values[cell] - steepest) < 1e-5);
        }
        weald_terrain_free(terrain);
    }
}

static bool count_down(void *user, const char *task, double fraction) {
    (void)task, (void)fraction;
    return (*(int *)user)-- > 0;
}

TEST(cancelling_at_any_report_stops_with_that_reason) {
    weald_terrain *terrain = land_of_formula(12, 12, 30, 30, hills);
    weald_maps_options options = weald_maps_defaults();
    weald_maps *maps = NULL;
    int cancelled = 0;
    for (; !maps; cancelled++) {
        int left = cancelled;
        weald_context context = {.threads = 1, .progress = count_down, .user = &left};
        weald_error error = {0};
        maps = weald_maps_compute(terrain, &options, &context, &error);
        assert_int_equal(error.kind, left < 0 ? WEALD_ERROR_CANCELLED : WEALD_ERROR_NONE);
    }
    assert_true(cancelled > WEALD_MAP_COUNT);
    land_maps_free(maps);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_plane_has_its_slope_at_edges_and_holes_and_on_oblong_cells),
        cmocka_unit_test(on_a_plane_the_water_maps_follow_their_formulas),
        cmocka_unit_test(an_open_plane_sees_half_of_one_plus_the_cosine_of_its_slope),
        cmocka_unit_test(level_and_tiny_terrains_have_finite_maps),
        cmocka_unit_test(a_missing_cell_in_level_ground_makes_no_pit_or_spike),
        cmocka_unit_test(a_flat_drains_to_its_outlet_without_stripes),
        cmocka_unit_test(filling_matches_a_slowly_drained_flood),
        cmocka_unit_test(all_rain_leaves_at_an_edge_or_a_hole),
        cmocka_unit_test(every_map_is_missing_just_where_the_terrain_is),
        cmocka_unit_test(horizons_match_a_walk_in_any_direction),
        cmocka_unit_test(neither_the_thread_count_nor_the_processor_changes_a_bit),
        cmocka_unit_test(slope_and_humidity_are_as_exact_as_libm_makes_them),
        cmocka_unit_test(a_northern_horizon_is_the_steepest_line_to_any_cell),
        cmocka_unit_test(cancelling_at_any_report_stops_with_that_reason),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
