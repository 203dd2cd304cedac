/* What holds of growing trees in every year. */
#include "support/check.h"

#include "forest/expectation.h"
#include "forest/stands.h"

#include <stdio.h>

static const char MIXED[] = "name,priority,growth,density,layer,radius\n"
                            "rock,1,,0.03,,2\n"
                            "birch,2,birch,0.1,,\n"
                            "oak,3,oak,0.4,,\n"
                            "beech,4,beech,1,,\n"
                            "hazel,5,hazel,0.1,understory,\n";
enum { ROCK, BIRCH, OAK, BEECH };

static const weald_point CENTRE = {60, 60}, TRIANGLE[] = {{10, 10}, {110, 25}, {40, 100}};
static const weald_treatment PLAN[] = {
    {WEALD_TREATMENT_FELL, 30, .area = {&CENTRE, 1, 30}},
    {WEALD_TREATMENT_SELECT, 45, {TRIANGLE, 3, 0}, .share = 0.3F},
    {WEALD_TREATMENT_REPLANT, 80, {TRIANGLE, 3, 0}, .spacing = 2.5F, .species = "birch"},
    {WEALD_TREATMENT_BURN, 130, .area = {&CENTRE, 1, 45}},
    {WEALD_TREATMENT_FELL, 131, .area = {&CENTRE, 1, 20}},
};

static weald_forest_options managed(double year) {
    weald_forest_options options = stand_in_year(year);
    options.treatments = PLAN;
    options.treatment_count = WEALD_COUNT(PLAN);
    return options;
}

static void assert_follows(const weald_plant *before, const weald_plant *after) {
    assert_true(after->x == before->x && after->y == before->y && after->seed == before->seed);
    assert_true(after->species == before->species && after->rotation == before->rotation);
    assert_true(after->height >= before->height && after->state >= before->state);
    if (before->species != ROCK) {
        assert_true(after->dbh >= before->dbh && after->crown_radius >= before->crown_radius);
        assert_true(after->crown_base >= before->crown_base && after->crown_base < after->height);
    }
}

TEST(a_tree_keeps_its_id_and_place_and_never_shrinks_or_revives) {
    woodland land = woodland_make(12, 12, 10, woodland_level, -INFINITY);
    weald_plant_list last = {0}, gone = {0};
    weald_error error;
    size_t followed = 0;
    for (int year = 0; year <= 500; year += year < 140 ? 2 : 9) {
        weald_plant_list now = stand_plants(&land, MIXED, managed(year));
        for (size_t i = 0; i < now.count; i++) {
            assert_true(i == 0 || now.items[i].id > now.items[i - 1].id);
            assert_true(now.items[i].id < (uint64_t)1 << 53);
            assert_null(stand_find(&gone, now.items[i].id));
        }
        for (size_t i = 0; i < last.count; i++) {
            const weald_plant *after = stand_find(&now, last.items[i].id);
            if (after) {
                assert_follows(&last.items[i], after);
                followed++;
            } else {
                assert_succeeds(weald_list_push(&gone, last.items[i], &error), error);
            }
        }
        woodland_sort(&gone);
        free(last.items);
        last = now;
    }
    assert_true(followed > 50000 && gone.count > 5000);
    free(last.items);
    free(gone.items);
    woodland_free(&land);
}

TEST(a_region_is_that_cut_of_the_whole_in_any_year) {
    const weald_edit edits[] = {
        {WEALD_EDIT_CLEAR, .x = 100, .y = 100, .to_x = 140, .to_y = 100, .radius = 9},
        {WEALD_EDIT_SOW, "birch", 30, 120, 90, 120, .radius = 14, .strength = 0.8F},
        {WEALD_EDIT_PLANT, "oak", .x = 71, .y = 72, .seed = 5},
    };
    woodland land = woodland_make(15, 15, 10, woodland_level, -INFINITY);
    for (int year = 0; year <= 300; year += 45) {
        weald_forest_options options = managed(year);
        options.edits = edits;
        options.edit_count = WEALD_COUNT(edits);
        weald_plant_list whole = stand_plants(
            &land, year % 2 ? MIXED : "name,growth,density\noak,oak,0.4\nbirch,birch,0.2\n",
            options);
        size_t count = 0;
        for (int part = 0; part < 49; part++) {
            int row = part / 7;
            double x = 23.3 * (part % 7), y = 23.3 * row;
            weald_plant_list cut = woodland_plants(
                &land, (weald_region){x, y, 23.3 * (part % 7 + 1), 23.3 * (row + 1)}, 2);
            for (size_t i = 0; i < cut.count; i++) {
                stand_assert_same(&cut.items[i], stand_find(&whole, cut.items[i].id));
            }
            count += cut.count;
            free(cut.items);
        }
        assert_int_equal(count, whole.count);
        free(whole.items);
    }
    woodland_free(&land);
}

static double nearest_to(const weald_plant_list *plants, const weald_plant *own) {
    double least = INFINITY;
    for (const weald_plant *other = plants->items; other < plants->items + plants->count; other++) {
        least = other == own ? least : fmin(least, hypot(other->x - own->x, other->y - own->y));
    }
    return least;
}

TEST(crowded_trees_die_first_and_no_two_stand_together) {
    const char *table = "name,growth\nspruce,spruce\n";
    woodland land = woodland_make(15, 15, 10, woodland_level, -INFINITY);
    weald_forest_options options = stand_of_age(50);
    weald_plant_list young = stand_plants(&land, table, options);
    options.year = 30;
    weald_plant_list old = stand_plants(&land, table, options);
    double room[2] = {0};
    for (size_t i = 0; i < young.count; i++) {
        double nearest = nearest_to(&young, &young.items[i]);
        assert_true(nearest >= 0.49);
        assert_in_range((int)young.items[i].age, 48, 50);
        room[stand_find(&old, young.items[i].id) != NULL] += nearest;
    }
    double lead = room[1] / (double)old.count / (room[0] / (double)(young.count - old.count));
    check_that(lead > 1.05, "survivors had %.3f times the room", lead);
    free(young.items);
    free(old.items);
    woodland_free(&land);
}

TEST(pioneers_take_an_opening_and_the_tolerant_follow) {
    woodland land = woodland_make(20, 20, 10, woodland_level, -INFINITY);
    weald_forest_options options = stand_of_age(15);
    weald_plant_list young = stand_plants(&land, MIXED, options);
    options.year = 200;
    weald_plant_list old = stand_plants(&land, MIXED, options);
    assert_true(woodland_count(&young, BIRCH) > young.count / 4);
    assert_true(woodland_count(&old, BIRCH) < old.count / 15);
    assert_true(woodland_count(&old, BEECH) > old.count / 2);
    assert_int_equal(woodland_count(&young, ROCK), woodland_count(&old, ROCK));
    free(young.items);
    free(old.items);
    woodland_free(&land);
}

static float ramp(double x, double y) {
    (void)y;
    return (float)x;
}

TEST(trees_are_shorter_on_poor_ground_and_full_at_an_edge) {
    woodland land = woodland_make(40, 30, 10, ramp, 50);
    weald_forest_options options = stand_of_age(90);
    weald_plant_list plants =
        stand_plants(&land, "name,growth,elevation\nfir,fir,0..0..200..400\n", options);
    assert_true(stand_measure(&plants, (weald_region){330, 20, 370, 280}, 0).top_height <
                0.65 * stand_measure(&plants, (weald_region){100, 20, 180, 280}, 0).top_height);
    double base[2] = {0}, west[2] = {0}, count[2] = {0};
    for (const weald_plant *plant = plants.items; plant < plants.items + plants.count; plant++) {
        assert_true(plant->x > 49.9 && plant->x < 400);
        if (plant->x < 54 || (plant->x > 100 && plant->x < 180)) {
            base[plant->x < 54] += plant->crown_base / plant->height;
            west[plant->x < 54] -= plant->light[0];
            count[plant->x < 54]++;
        }
    }
    assert_true(base[1] / count[1] < 0.8 * base[0] / count[0]);
    assert_true(west[1] / count[1] > 0.2 && fabs(west[0] / count[0]) < 0.02);
    free(plants.items);
    woodland_free(&land);
}

TEST(the_stand_at_a_place_is_that_of_its_trees) {
    woodland land = woodland_make(60, 60, 10, woodland_level, -INFINITY);
    weald_plant_list plants =
        stand_plants(&land, "name,growth\nbirch,birch\n", weald_forest_defaults());
    int origins[WEALD_ORIGIN_PLANTING + 1] = {0};
    for (size_t i = 0; i < plants.count; i += 17) {
        weald_stand stand;
        weald_error error;
        assert_succeeds(
            weald_forest_stand(land.forest, plants.items[i].x, plants.items[i].y, &stand, &error),
            error);
        assert_near(stand.age - 1, plants.items[i].age, 1); /* Birch cannot wait in shade. */
        origins[stand.origin]++;
    }
    assert_true(origins[WEALD_ORIGIN_STORM] > 20 && origins[WEALD_ORIGIN_GAP] > 20 &&
                origins[WEALD_ORIGIN_OLD_AGE] > 20);
    free(plants.items);
    woodland_free(&land);
}

TEST(the_expected_stand_is_near_the_planted_one) {
    woodland land = woodland_make(20, 20, 10, woodland_level, -INFINITY);
    weald_forest_options options = stand_of_age(70);
    weald_plant_list plants = stand_plants(&land, "name,growth\npine,pine\n", options);
    stand_figures figures = stand_measure(&plants, (weald_region){20, 20, 180, 180}, 0);
    weald_expectation expected;
    weald_forest_expect(land.forest, 100, 100, &expected);
    assert_near(1e4 * expected.stocking / figures.stems, 1, 0.15);
    assert_near(expected.height / figures.top_height, 0.92, 0.08);
    free(plants.items);
    woodland_free(&land);
}

TEST(a_low_hill_has_only_the_lowest_belts) {
    const char *table =
        "name,radius,elevation,relief\nlow,2,..10%,1000\nhigh,2,10%..90%,1000\ntop,2,90%..,1000\n";
    woodland land = woodland_make(20, 5, 10, ramp, -INFINITY);
    weald_plant_list plants = stand_plants(&land, table, weald_forest_defaults());
    for (const weald_plant *plant = plants.items; plant < plants.items + plants.count; plant++) {
        assert_true(fabs(plant->z - 105) < 6 || plant->species == (plant->z > 105));
    }
    assert_true(woodland_count(&plants, 0) > 150 && woodland_count(&plants, 1) > 150);
    free(plants.items);
    woodland_free(&land);
}

/* Every other row is timeless, in a layer of its own. */
TEST(a_table_may_have_256_species) {
    static char table[256 * 40] = "name,growth,radius,density,layer\n";
    for (int i = 0; i < 256; i++) {
        size_t end = strlen(table);
        snprintf(table + end, sizeof table - end, i % 2 ? "s%d,fir,,0.5,\n" : "s%d,,4,0.05,%d\n", i,
                 i / 8);
    }
    woodland land = woodland_make(25, 25, 10, woodland_level, -INFINITY);
    weald_plant_list plants = stand_plants(&land, table, stand_of_age(40));
    for (int species = 0; species < 256; species++) {
        assert_true(woodland_count(&plants, species) > 0);
    }
    free(plants.items);
    woodland_free(&land);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_tree_keeps_its_id_and_place_and_never_shrinks_or_revives),
        cmocka_unit_test(a_region_is_that_cut_of_the_whole_in_any_year),
        cmocka_unit_test(crowded_trees_die_first_and_no_two_stand_together),
        cmocka_unit_test(pioneers_take_an_opening_and_the_tolerant_follow),
        cmocka_unit_test(trees_are_shorter_on_poor_ground_and_full_at_an_edge),
        cmocka_unit_test(the_stand_at_a_place_is_that_of_its_trees),
        cmocka_unit_test(the_expected_stand_is_near_the_planted_one),
        cmocka_unit_test(a_low_hill_has_only_the_lowest_belts),
        cmocka_unit_test(a_table_may_have_256_species),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
