#include "support/check.h"

#include "forest/woodland.h"
#include "support/files.h"
#include "terrain/lands.h"
#include "terrain/water.h"

#include <stb_image_write.h>

enum { CELLS = 100, CELL = 8, MIDDLE = CELLS * CELL / 2, SHORE = 250 };

/* A cone, whose sea bed falls three times as steeply. */
static float island_with_bed(double x, double y) {
    double inland = SHORE - hypot(x - MIDDLE, y - MIDDLE);
    return (float)(inland * (inland > 0 ? 0.2 : 0.6));
}

static float island_in_zeros(double x, double y) {
    return fmaxf(island_with_bed(x, y), 0);
}

static float island_cut_out(double x, double y) {
    return island_with_bed(x, y) > 0 ? island_with_bed(x, y) : NAN;
}

static weald_plant_list plants_on(woodland_ground *ground, double level, const char *table) {
    woodland wood = woodland_make(CELLS, CELLS, CELL, ground, level);
    woodland_sow(&wood, table, WEALD_SAMPLER_EXACT, 1);
    weald_plant_list plants = woodland_plants(&wood, EVERYWHERE, 1);
    woodland_free(&wood);
    return plants;
}

TEST(no_tree_stands_on_a_sea_that_is_stored_as_its_level) {
    weald_plant_list plants = plants_on(island_in_zeros, 0, "name,radius\nfir,3\n");
    for (const weald_plant *plant = plants.items; plant < plants.items + plants.count; plant++) {
        assert_true(island_in_zeros((floor(plant->x / CELL) + 0.5) * CELL,
                                    (floor(plant->y / CELL) + 0.5) * CELL) > 0);
    }
    const double closed_stand = 1740 / 9.0 * GLM_PI * SHORE * SHORE / 1e4;
    assert_near(plants.count, closed_stand, 0.03 * closed_stand);
    free(plants.items);
}

TEST(the_black_of_an_8_bit_image_stays_sea_when_it_is_smoothed) {
    unsigned char greys[CELLS][CELLS];
    for (int cell = 0; cell < CELLS * CELLS; cell++) {
        div_t at = div(cell, CELLS);
        greys[at.quot][at.rem] = (unsigned char)island_in_zeros(at.rem * CELL, at.quot * CELL);
    }
    weald_path path = scratch_path("island.png");
    assert_true(stbi_write_png(path.text, CELLS, CELLS, 1, greys, CELLS));
    weald_maps_options options = weald_maps_defaults();
    options.water_level = 0;
    options.river_area = INFINITY;
    weald_maps *maps =
        land_maps_with(land_of_file(path.text, weald_terrain_defaults(), NULL), options, 1);
    for (int cell = 0; cell < CELLS * CELLS; cell++) {
        div_t at = div(cell, CELLS);
        assert_int_equal(weald_is_barren(maps, at.rem + 0.5, CELLS - at.quot - 0.5),
                         greys[at.quot][at.rem] == 0);
    }
    land_maps_free(maps);
}

TEST(such_a_sea_has_a_depth_to_be_drawn_with_and_its_shore_has_none) {
    woodland wood = woodland_make(CELLS, CELLS, CELL, island_in_zeros, 0);
    assert_true(weald_water_depth(wood.maps, 50, 50, 0) > 1);
    const double beach = MIDDLE - SHORE + CELL / 2.0;
    float ground = weald_grid_sample(&wood.terrain->heights, beach, MIDDLE);
    assert_true(weald_water_depth(wood.maps, beach, MIDDLE, ground) < 0);
    woodland_free(&wood);
}

static double share_of(const weald_plant_list *plants, int species) {
    return (double)woodland_count(plants, species) / (double)plants->count;
}

TEST(an_island_has_one_mix_of_species_however_its_sea_is_stored) {
    static const char *const tables[] = {"name,radius,elevation\nlow,3,..50%\nhigh,3,50%..\n",
                                         "name,radius,elevation\nlow,3,fmin 0.5\nrest,3,\n"};
    woodland_ground *const seas[] = {island_with_bed, island_in_zeros};
    for (int table = 0; table < WEALD_COUNT(tables); table++) {
        weald_plant_list expected = plants_on(island_cut_out, -INFINITY, tables[table]);
        for (int i = 0; i < WEALD_COUNT(seas); i++) {
            weald_plant_list plants = plants_on(seas[i], 0, tables[table]);
            for (int species = 0; species < 2; species++) {
                assert_near(share_of(&plants, species), share_of(&expected, species), 0.015);
            }
            free(plants.items);
        }
        free(expected.items);
    }
}

TEST(a_terrain_that_is_all_sea_has_no_trees) {
    weald_plant_list plants = plants_on(woodland_level, 100, "temperate@1");
    assert_int_equal(plants.count, 0);
    free(plants.items);
}

TEST(stands_take_their_share_of_the_land_however_rare_or_common) {
    static const double covers[] = {0, 0.02, 0.04, 0.06, 0.08, 0.5, 0.92, 0.98, 1};
    enum { SIDE = 250, STEP = 12 };
    woodland wood = woodland_make(30, 30, SIDE * STEP / 30.0, woodland_level, -INFINITY);
    for (int i = 0; i < WEALD_COUNT(covers); i++) {
        weald_path table = weald_path_format("name,radius,patch,cover\nyew,3,60,%g\n", covers[i]);
        woodland_sow(&wood, table.text, WEALD_SAMPLER_EXACT, 1);
        double share = 0;
        for (int place = 0; place < SIDE * SIDE; place++) {
            div_t at = div(place, SIDE);
            share += weald_forest_survival(wood.forest, 0, at.rem * STEP, at.quot * STEP);
        }
        assert_near(share / (SIDE * SIDE), covers[i], 0.2 * fmin(covers[i], 1 - covers[i]));
    }
    woodland_free(&wood);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_tree_stands_on_a_sea_that_is_stored_as_its_level),
        cmocka_unit_test(the_black_of_an_8_bit_image_stays_sea_when_it_is_smoothed),
        cmocka_unit_test(such_a_sea_has_a_depth_to_be_drawn_with_and_its_shore_has_none),
        cmocka_unit_test(an_island_has_one_mix_of_species_however_its_sea_is_stored),
        cmocka_unit_test(a_terrain_that_is_all_sea_has_no_trees),
        cmocka_unit_test(stands_take_their_share_of_the_land_however_rare_or_common),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
