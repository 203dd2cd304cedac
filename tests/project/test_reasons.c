/* The words in which a place, or a species with no trees, is explained. */
#include "support/check.h"

#include "core/memory.h"
#include "support/files.h"
#include "support/program.h"

/* 200 m a side, facing west: 100 m high at x = 5, and 1 m more for each 10 m east. */
static program_result on_ramp(const char *table, const char *command) {
    enum { SIDE = 20 };
    unsigned char image[20 + SIDE * SIDE];
    int header = sprintf((char *)image, "P5 %d %d 255\n", SIDE, SIDE);
    for (int i = 0; i < SIDE * SIDE; i++) {
        image[header + i] = (unsigned char)(i % SIDE);
    }
    scratch_bytes("ramp.pgm", image, header + SIDE * SIDE);
    scratch_text("table.csv", table);
    program_result result =
        run_weald("%s ramp.pgm --cell-size 10 --height-range 100,355 --no-smooth "
                  "--river-area off --species table.csv",
                  command);
    check_that(result.status == 0, "%s", result.errors);
    return result;
}

TEST(a_limit_names_the_end_of_the_criterion_that_the_place_is_at) {
    static const char *const cases[][3] = {
        {"elevation", "0..0..108..112",
         "0.500  a: limited by elevation, which is 110 m; it thins out above 108 m and ends at 112 "
         "m\n"},
        {"elevation", "109..113..200..200",
         "0.250  a: limited by elevation, which is 110 m; it thins out below 113 m and ends at 109 "
         "m\n"},
        {"elevation", "111..", "110 m; it grows only above 111 m\n"},
        {"slope", "1..2..3..4", "which is 5.7106°; it grows only below 4°\n"},
        {"elevation", "fmax 0.1", "110 m; it grows better with more\n"},
        {"elevation", "fmin 0.9", "110 m; it grows better with less\n"},
        {"aspect", "315..45", "270°; it grows only from 315° to 45°\n"},
        {"aspect", "340..350..260..280", "270°; it thins out above 260° and ends at 280°\n"},
        {"glade", "0%..0%", "glade; this is a clearing\n"},
        {"glade", "100%..100%", "glade; it wants more open ground\n"},
        {"patch,cover", "50,0.001", "patch; outside its stands\n"},
        {"shore", "..30", "shore; the terrain has no water\n"},
    };
    for (int i = 0; i < WEALD_COUNT(cases); i++) {
        weald_path table = weald_path_format("name,radius,%s\na,3,%s\n", cases[i][0], cases[i][1]);
        assert_contains(on_ramp(table.text, "explain --at 105,100").output, cases[i][2]);
    }
}

TEST(a_place_has_an_aspect_and_a_shore_whatever_the_table_asks) {
    const char *table = "name,radius\na,3\n";
    assert_contains(on_ramp(table, "explain --at 105,100").output,
                    "aspect         270°\nshore          no water\n");
    program_result result = on_ramp(table, "explain --at 105,100 --water-level 104.5 --json");
    cJSON *json = json_of(&result);
    assert_near(number_in(cJSON_GetObjectItem(json, "maps"), "aspect"), 270, 0);
    assert_near(number_in(cJSON_GetObjectItem(json, "maps"), "shore"), 105 - 50, 5);
    cJSON_Delete(json);
}

TEST(a_criterion_that_rules_out_all_the_land_is_told_with_the_range_of_its_map) {
    /* Neither the sea nor the criterion that is looked at first takes any of the blame. */
    program_result result =
        on_ramp("name,radius,elevation,slope\nhigh,3,1000..2000,\nsteep,3,..118,60..\n",
                "plant --water-level 101");
    assert_contains(result.errors, "high (row 2) has no trees: elevation rules out all the land, "
                                   "and on this terrain runs from 102 m to 119 m;");
    assert_contains(result.errors, "steep (row 3) has no trees: slope rules out all the land");
}

TEST(water_is_blamed_for_as_much_as_it_covers) {
    const char *table = "name,radius,elevation\nlow,3,..105\n";
    assert_contains(on_ramp(table, "plant --water-level 9000").errors,
                    "no trees: all the ground is under water; lower the water level\n");
    assert_contains(on_ramp(table, "plant --water-level 114.5").errors,
                    "no trees: 75% of the ground is under water, and elevation rules out all");
}

TEST(a_region_is_blamed_only_for_species_that_have_ground_outside_it) {
    program_result result =
        on_ramp("name,radius,elevation\nupper,3,110..\ntop,3,115..\n", "plant --region 0,0,50,50");
    assert_contains(
        result.errors,
        "weald: upper (row 2) has no trees in the region: elevation rules out all of it\n"
        "weald: top (row 3) has no trees in the region: elevation rules out all of it\n"
        "weald: there is suitable ground outside the region; widen or move --region\n");
    result = on_ramp("name,radius,elevation\nhigh,3,1000..\n", "plant --region 0,0,50,50");
    assert_contains(result.errors, "change that criterion");
    assert_null(strstr(result.errors, "--region"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_limit_names_the_end_of_the_criterion_that_the_place_is_at),
        cmocka_unit_test(a_place_has_an_aspect_and_a_shore_whatever_the_table_asks),
        cmocka_unit_test(a_criterion_that_rules_out_all_the_land_is_told_with_the_range_of_its_map),
        cmocka_unit_test(water_is_blamed_for_as_much_as_it_covers),
        cmocka_unit_test(a_region_is_blamed_only_for_species_that_have_ground_outside_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
