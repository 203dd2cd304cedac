/* The flags of time, and what the commands say of a growing forest. */
#include "support/check.h"

#include "support/files.h"
#include "support/program.h"

#define WOOD "level.asc --species wood.csv"

static int prepare(void **state) {
    (void)state;
    scratch_text("level.asc",
                 "ncols 2\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 50\n9 9\n9 9\n");
    scratch_text("wood.csv", "name,growth\nbeech,beech\nbirch,birch\n");
    scratch_text("plan.weald", "version = 2\nfile = level.asc\nspecies = wood.csv\nstand_age = 60\n"
                               "year = 3\nfell = 2, circle 25 25 20\n"
                               "replant = 10, circle 50 50 200, beech, 4\n");
    return 0;
}

static int count_in(const char *text, const char *part) {
    int count = 0;
    for (; (text = strstr(text, part)); text++) {
        count++;
    }
    return count;
}

TEST(the_summary_counts_dead_wood_apart_as_the_list_has_it) {
    program_result result = run_weald("plant plan.weald --dead --json -o trees.csv");
    cJSON *summary = json_of(&result);
    weald_bytes list = read_whole(scratch_path("trees.csv").text);
    const char *text = (char *)list.data;
    const cJSON *dead = cJSON_GetObjectItem(summary, "dead");
    assert_true(number_in(dead, "stumps") > 20);
    assert_near(number_in(summary, "trees"), count_in(text, ",alive,"), 0);
    assert_near(number_in(dead, "snags"), count_in(text, ",snag,"), 0);
    assert_near(number_in(dead, "logs"), count_in(text, ",log,"), 0);
    assert_near(number_in(dead, "stumps"), count_in(text, ",stump,"), 0);
    assert_contains(text, "seed,map_x,map_y,age,dbh,crown_radius,crown_base,state,model\n");
    assert_string_equal(run_weald("plant plan.weald --dead --json").output, result.output);
    assert_string_equal(run_weald("plant plan.weald --dead --json -o plan.png").output,
                        result.output);
    assert_string_equal(
        run_weald("plant plan.weald --dead --json -o plan.usda --variants 1").output,
        result.output);

    result = run_weald("plant plan.weald");
    assert_contains(result.output, weald_format("%.0f  in all", number_in(summary, "trees")).text);
    assert_null(strstr(result.output, "stumps"));
    cJSON_Delete(summary);
    free(list.data);
}

TEST(explain_says_how_old_the_stand_is_and_why) {
    assert_contains(run_weald("explain plan.weald --at 80,80").output, "63 years old, led by b");
    assert_contains(run_weald("explain plan.weald --at 80,80 --stand-age 9 --sampler naive").output,
                    "the land was bare in year -9");
    assert_contains(run_weald("explain plan.weald --at 25,25").output, "were felled in year 2");
    program_result result = run_weald("explain plan.weald --at 25,25 --year 22.5 --json");
    cJSON *explanation = json_of(&result);
    const cJSON *stand = cJSON_GetObjectItem(explanation, "stand");
    assert_near(number_in(stand, "age"), 12.5, 0);
    assert_near(number_in(stand, "year"), 10, 0);
    assert_string_equal(cJSON_GetStringValue(cJSON_GetObjectItem(stand, "origin")), "planting");
    assert_string_equal(cJSON_GetStringValue(cJSON_GetObjectItem(stand, "species")), "beech");
    cJSON_Delete(explanation);
    assert_null(
        strstr(run_weald("explain level.asc --species temperate@1 --at 9,9").output, "old"));
}

TEST(an_absent_growing_species_is_explained_by_the_stand) {
    assert_contains(run_weald("plant " WOOD " --stand-age 0").errors,
                    "open only since year 0; try a later --year");
    assert_contains(run_weald("plant plan.weald --year 10.5").errors,
                    "birch (row 3) has no trees: the ground that suits it best was replanted with "
                    "beech");
}

TEST(a_flag_that_nothing_heeds_gets_a_note) {
    program_result result =
        run_weald("plant level.asc --species temperate@1 --year 5 --stand-age 9 --dead");
    assert_done(result);
    assert_contains(result.errors, "--year has no effect, since no species of");
    assert_int_equal(count_in(result.errors, "has no effect"), 3);
    assert_null(strstr(run_weald("plant " WOOD " --year 5 --stand-age 9 --dead").errors, "effect"));
    assert_int_equal(run_weald("plant " WOOD " --year -1").status, 2);
}

TEST(no_profile_or_area_is_written_over) {
    scratch_text("elm.png", "site_index = 20\nlongevity = 99\n");
    scratch_text("elms.csv", "name,growth\nelm,elm.png\n");
    assert_contains(run_weald("plant level.asc --species elms.csv -o elm.png").errors,
                    "it is a growth profile that this command reads");
    scratch_text("lot.geojson",
                 "{\"type\":\"Polygon\",\"coordinates\":[[[0,0],[99,0],[0,99],[0,0]]]}");
    scratch_text("lot.weald",
                 "version = 2\nfile = level.asc\nspecies = wood.csv\nfell = 0, lot.geojson\n");
    assert_contains(run_weald("plant lot.weald -o lot.geojson").errors,
                    WEALD_GDAL ? "it is the area of a dated edit" : "no GDAL");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_summary_counts_dead_wood_apart_as_the_list_has_it),
        cmocka_unit_test(explain_says_how_old_the_stand_is_and_why),
        cmocka_unit_test(an_absent_growing_species_is_explained_by_the_stand),
        cmocka_unit_test(a_flag_that_nothing_heeds_gets_a_note),
        cmocka_unit_test(no_profile_or_area_is_written_over),
    };
    return cmocka_run_group_tests(tests, prepare, NULL);
}
