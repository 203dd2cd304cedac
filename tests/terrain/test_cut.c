/* Cropping and resampling. */
#include "support/check.h"

#include "terrain/cut.h"
#include "terrain/lands.h"

static double tilted(double x, double y) {
    return 0.3 * x - 0.4 * y;
}

static weald_terrain *cut(weald_terrain *terrain, weald_region crop, double cell_size) {
    weald_error error;
    weald_terrain_options options = {.crop = crop, .resample = cell_size};
    assert_succeeds(weald_terrain_cut(terrain, &options, &(weald_context){.threads = 1}, &error),
                    error);
    return terrain;
}

TEST(a_plane_stays_itself_on_coarser_and_finer_cells) {
    const double sizes[] = {0.5, 2, 4, 5, 12};
    for (int i = 0; i < 5; i++) {
        weald_terrain *terrain =
            cut(land_of_formula(100, 60, 2, 3, tilted), (weald_region){40, 30, 160, 150}, sizes[i]);
        const weald_grid *heights = &terrain->heights;
        assert_near(heights->dx, sizes[i], 1e-9);
        assert_near(heights->dy * heights->rows, 120, 1e-9);
        /* Where the sizes do not divide, a new cell takes parts of old ones for the whole. */
        for (int step = 1; step < 10; step++) {
            assert_near(weald_grid_sample(heights, 12 * step, 120 - 11 * step),
                        tilted(40 + 12 * step, 150 - 11 * step), 0.1);
        }
        weald_terrain_free(terrain);
    }
}

static double mean_of(const weald_grid *grid) {
    double total = 0;
    for (size_t cell = 0; cell < weald_grid_cells(grid); cell++) {
        total += grid->values[cell];
    }
    return total / (double)weald_grid_cells(grid);
}

TEST(coarser_cells_keep_the_mean_height) {
    for (uint64_t seed = 1; seed < 100; seed += 3) { /* These have no holes. */
        weald_terrain *terrain = land_of_seed(seed);
        double mean = mean_of(&terrain->heights);
        assert_near(mean_of(&cut(terrain, (weald_region){0}, 17)->heights), mean, 1e-4);
        weald_terrain_free(terrain);
    }
}

static double holed(double x, double y) {
    return x < 3 || (x > 7 && y < 1) ? NAN : 100;
}

TEST(a_coarse_cell_is_missing_only_if_most_of_it_was) {
    weald_terrain *terrain = cut(land_of_formula(8, 4, 1, 1, holed), (weald_region){0}, 4);
    assert_true(isnan(terrain->heights.values[0]));
    assert_near(terrain->heights.values[1], 100, 0);
    weald_terrain_free(terrain);
}

TEST(a_crop_off_the_terrain_and_cells_past_the_limit_are_refused) {
    const weald_terrain_options wrong[] = {{.crop = {500, 0, 600, 10}}, {.resample = 1e-300}};
    const char *causes[] = {"which is 0,0,8,4", "limit"};
    for (int i = 0; i < 2; i++) {
        weald_terrain *terrain = land_of_formula(8, 4, 1, 1, tilted);
        weald_error error;
        assert_false(weald_terrain_cut(terrain, &wrong[i], &(weald_context){.threads = 1}, &error));
        assert_contains(error.message, causes[i]);
        weald_terrain_free(terrain);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_plane_stays_itself_on_coarser_and_finer_cells),
        cmocka_unit_test(coarser_cells_keep_the_mean_height),
        cmocka_unit_test(a_coarse_cell_is_missing_only_if_most_of_it_was),
        cmocka_unit_test(a_crop_off_the_terrain_and_cells_past_the_limit_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
