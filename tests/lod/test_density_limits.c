/* Dense forests keep to the memory budget, and ordinary ones are drawn whole. */
#include "support/check.h"

#include "lod/scenery.h"

static const char THICKET[] = "name,radius,height,model\nreed,0.15,12..15,fir\n";

static woodland level_woods(const char *table) {
    woodland woods = woodland_make(64, 64, 2, woodland_level, -INFINITY);
    woodland_sow(&woods, table, WEALD_SAMPLER_EXACT, 1);
    return woods;
}

static weald_plant_list drawn_in(const woodland *woods, weald_region region) {
    weald_density_limits limits = weald_density_limits_of(woods->forest, 15);
    weald_plant_list plants = {0};
    weald_error error;
    assert_succeeds(weald_gather_drawn(woods->forest, &limits, region, (weald_plant_filter){0},
                                       &plants, &error),
                    error);
    woodland_sort(&plants);
    return plants;
}

TEST(shipped_tables_and_a_close_plantation_are_ordinary) {
    static const char *const tables[] = {"temperate@1", "alpine@1", "riparian@1", "report",
                                         "name,radius,height\nfir,1.5,25\n"};
    for (int i = 0; i < WEALD_COUNT(tables); i++) {
        woodland woods = level_woods(tables[i]);
        weald_density_limits limits = weald_density_limits_of(woods.forest, 33);
        check_that(!limits.is_dense && limits.tile_scale == 1 && isinf(limits.stand_reach), "%s",
                   tables[i]);
        woodland_free(&woods);
    }
}

TEST(a_thicket_shows_the_tallest_plant_of_each_square) {
    const double side = 15.0 / 16;
    const weald_region region = {0, 0, 12 * side, 12 * side};
    woodland woods = level_woods(THICKET);
    weald_plant_list all = woodland_plants(&woods, region, 1), drawn = drawn_in(&woods, region);
    assert_int_equal(drawn.count, 12 * 12);
    for (const weald_plant *kept = drawn.items; kept < drawn.items + drawn.count; kept++) {
        for (const weald_plant *other = all.items; other < all.items + all.count; other++) {
            bool shares_square = floor(kept->x / side) == floor(other->x / side) &&
                                 floor(kept->y / side) == floor(other->y / side);
            assert_true(!shares_square || other->height <= kept->height);
        }
    }
    free(all.items);
    free(drawn.items);
    woodland_free(&woods);
}

TEST(a_region_shows_the_same_plants_as_that_cut_of_the_whole) {
    const weald_region cut = {31.3, 40.7, 60.1, 52.9};
    woodland woods = level_woods(THICKET);
    weald_plant_list whole = drawn_in(&woods, (weald_region){0, 0, 70, 70});
    weald_plant_list part = drawn_in(&woods, cut);
    size_t found = 0;
    for (const weald_plant *plant = whole.items; plant < whole.items + whole.count; plant++) {
        if (weald_region_holds(cut, plant->x, plant->y)) {
            assert_true(found < part.count && woodland_is_same(plant, &part.items[found++]));
        }
    }
    assert_true(found > 300 && found == part.count);
    free(whole.items);
    free(part.items);
    woodland_free(&woods);
}

TEST(from_within_a_thicket_the_graph_keeps_to_its_budget_in_the_largest_picture) {
    scenery *scene = scenery_create(64, woodland_level, THICKET);
    weald_view view = scenery_view(scene, 32, 32, 1.7, 0, 10);
    view.width = view.height = 8192;
    scenery_look(scene, view);
    assert_in_range(weald_graph_measure(scene->graph).bytes, 1, 300 << 20);
    assert_true(scene->draw_list.parts.count > 100 && scene->draw_list.impostors.count > 100);
    scenery_free(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(shipped_tables_and_a_close_plantation_are_ordinary),
        cmocka_unit_test(a_thicket_shows_the_tallest_plant_of_each_square),
        cmocka_unit_test(a_region_shows_the_same_plants_as_that_cut_of_the_whole),
        cmocka_unit_test(
            from_within_a_thicket_the_graph_keeps_to_its_budget_in_the_largest_picture),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
