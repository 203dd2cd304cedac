/* Dated edits in a scene: reading, saving, and reaching the forest. */
#include "support/check.h"

#include "forest/forest.h"
#include "project/scene.h"
#include "support/files.h"

static const weald_context QUIET = {.threads = 1};

static weald_scene parse(const char *text) {
    weald_scene scene;
    weald_error error;
    assert_succeeds(weald_scene_parse(&scene, text, scratch_path("my.weald").text, &error), error);
    return scene;
}

static void assert_written_as(const weald_scene *scene, const char *expected) {
    weald_error error;
    char *text = weald_scene_text(scene, &error);
    assert_succeeds(text, error);
    assert_string_equal(text, expected);
    free(text);
}

#define PLAN(burn, select, replant)                                                                \
    "version = 2\nspecies = alpine@1\nseed = 1\nsampler = exact\nwater_level = off\n"              \
    "lake_depth = 2\ncamera = top\nyear = 12.5\nstand_age = 80\ndead = yes\n[edits]\n"             \
    "Fell=-20,CIRCLE  1.50 2 3 # first\n" burn "remove = 1, 2\n" select replant
#define BURN "burn = 0, polygon 0 0 9 0 9 9 ; hot\n"
#define SELECT "select = 5, \"lots/a, b.gpkg\", 0.25 # lightly\n"
#define REPLANT "replant = \"7, circle 4 5 6, \"\"fir, tall\"\", 2.5\"\n"

TEST(each_kind_and_each_form_of_area_is_read) {
    weald_scene scene = parse(PLAN(BURN, SELECT, REPLANT));
    assert_true(scene.year == 12.5 && scene.stand_age == 80 && scene.with_dead);
    const char *file;
    const weald_treatment *edit = weald_scene_treatment(&scene, 0, &file);
    assert_true(edit->kind == WEALD_TREATMENT_FELL && edit->year == -20 && !file);
    assert_true(edit->area.count == 1 && edit->area.radius == 3 && edit->area.points->x == 1.5);
    edit = weald_scene_treatment(&scene, 1, &file);
    assert_true(edit->kind == WEALD_TREATMENT_BURN && edit->area.count == 3);
    assert_true(edit->area.radius == 0 && edit->area.points[1].x == 9);
    edit = weald_scene_treatment(&scene, 2, &file);
    assert_true(edit->kind == WEALD_TREATMENT_SELECT && edit->share == 0.25F);
    assert_string_equal(file, scratch_path("lots/a, b.gpkg").text);
    edit = weald_scene_treatment(&scene, 3, NULL);
    assert_true(edit->kind == WEALD_TREATMENT_REPLANT && edit->spacing == 2.5F);
    assert_string_equal(edit->species, "fir, tall");
    assert_null(weald_scene_treatment(&scene, 4, &file));
    weald_scene_clear(&scene);
}

TEST(saving_keeps_names_comments_and_order) {
    weald_error error;
    weald_scene scene = parse(PLAN(BURN, SELECT, REPLANT)), copy;
    assert_written_as(&scene, PLAN(BURN, SELECT, REPLANT));
    assert_succeeds(weald_scene_copy(&copy, &scene, &error), error);
    weald_scene_clear(&scene);

    weald_scene_remove_treatment(&copy, 1);
    weald_scene_rename(&copy, "fir, tall", "elm");
    const weald_treatment added = {.kind = WEALD_TREATMENT_BURN, .year = 9};
    assert_succeeds(
        weald_scene_add_treatment(&copy, &added, scratch_path("circle 1.shp").text, &error), error);
    assert_written_as(&copy, PLAN("; hot\n", SELECT,
                                  "replant = 7, circle 4 5 6, elm, 2.5\n"
                                  "burn = 9, \"circle 1.shp\"\n"));
    weald_scene_clear(&copy);
}

TEST(a_scene_that_moves_still_finds_its_areas) {
    weald_error error;
    assert_succeeds(weald_folder_make(scratch_path("lots").text, &error), error);
    scratch_text("lots/a, b.gpkg", "");
    weald_scene scene = parse(PLAN(BURN, SELECT, REPLANT));
    scene.path = scratch_path("lots/moved.weald");
    assert_written_as(&scene, PLAN(BURN, "select = 5, \"a, b.gpkg\", 0.25 # lightly\n", REPLANT));
    weald_scene_clear(&scene);
}

TEST(a_long_polygon_survives_a_save_and_a_load) {
    enum { CORNERS = 20000 };
    static weald_point points[CORNERS];
    for (int i = 0; i < CORNERS; i++) {
        points[i] = (weald_point){500 + 400 * cos(i * 3e-4), 500 + 400 * sin(i * 3e-4)};
    }
    weald_error error;
    weald_path path = scratch_path("long.weald");
    weald_scene *scene = weald_scene_create(&error);
    const weald_treatment thinning = {WEALD_TREATMENT_SELECT, 3, {points, CORNERS, 0}, 0.1F, 0, ""};
    assert_succeeds(weald_scene_add_treatment(scene, &thinning, NULL, &error), error);
    for (int round = 0; round < 2; round++) { /* First as a new line, and then as a kept one. */
        assert_succeeds(weald_scene_save(scene, path.text, &error), error);
        weald_scene_free(scene);
        assert_succeeds(scene = weald_scene_load(path.text, &QUIET, &error), error);
        const weald_treatment *again = weald_scene_treatment(scene, 0, NULL);
        assert_true(again->area.count == CORNERS && again->share == 0.1F);
        assert_memory_equal(again->area.points, points, sizeof points);
    }
    weald_scene_free(scene);
}

TEST(each_fault_is_named_with_its_line) {
    static const char *const cases[][2] = {
        {"fell = 20", "fell: expected YEAR, AREA"},
        {"fell = 20, circle 1, 2, 3", "fell: expected YEAR, AREA"},
        {"select = 20, circle 1 2 3", "select: expected YEAR, AREA, SHARE"},
        {"fell = soon, circle 1 2 3", "fell: its year is 'soon'"},
        {"fell = 20.0000001, circle 1 2 3", "fell: its year is 20.0000001; give a whole one"},
        {"fell = 2027, circle 1 2 3", "fell: its year is out of range"},
        {"fell = 1e300, circle 1 2 3", "fell: its year is out of range"},
        {"fell = 20, circle 1 2", "fell: its area lacks a number"},
        {"fell = 20, circle 1 2 3 4", "fell: its circle has more than three numbers"},
        {"fell = 20, circle 1 2 0", "fell: a circle needs one centre, and a radius above 0"},
        {"fell = 20, circle 1 2 3m", "fell: '3m' in its area is not a number"},
        {"fell = 20, circle 5e8 2 3", "fell: its area is nowhere near the terrain"},
        {"burn = 20, polygon 0 0 1 1", "burn: its polygon has fewer than three corners"},
        {"burn = 20, polygon 0 0 1 1 2", "burn: its area lacks a number"},
        {"burn = 20, polygon 0 0 1 1 2 2", "burn: a polygon needs three or more corners that"},
        {"burn = 20, cirlce 1 2 3", "burn: its area is none of circle X Y R"},
        {"burn = 20, lots.vrt", "burn: its area is none of circle X Y R"},
        {"burn = 20,", "burn: its area is none of circle X Y R"},
        {"select = 20, circle 1 2 3, 30", "select: its share is out of range"},
        {"select = 20, circle 1 2 3, 30%", "select: its share is '30%'"},
        {"replant = 20, circle 1 2 3, fir, 0", "replant: its spacing is out of range"},
        {"replant = 20, circle 1 2 3, , 2", "replant: its species has no name"},
        {"year = 501", "year: expected years from today, 0 to 500"},
        {"stand_age = 2.5", "stand_age: expected whole years from 0 to 500"},
        {"fel = 20, circle 1 2 3", "the key 'fel' is unknown; did you mean 'fell'?"},
    };
    for (int i = 0; i < WEALD_COUNT(cases); i++) {
        weald_scene scene;
        weald_error error;
        check_that(!weald_scene_parse(&scene, weald_format("version = 2\n%s\n", cases[i][0]).text,
                                      "my.weald", &error),
                   "%s is read", cases[i][0]);
        assert_int_equal(error.kind, WEALD_ERROR_INPUT);
        assert_contains(error.message, weald_format("my.weald: line 2: %s", cases[i][1]).text);
    }
}

TEST(a_scene_holds_ten_thousand_dated_edits_and_no_more) {
    weald_error error;
    weald_scene scene = weald_scene_defaults();
    const weald_treatment felling = {.area = {&(weald_point){1, 2}, 1, 3}};
    while (weald_scene_add_treatment(&scene, &felling, NULL, &error)) {
    }
    assert_int_equal(scene.dated_edits.count, 10000);
    assert_int_equal(error.kind, WEALD_ERROR_LIMIT);
    weald_scene_clear(&scene);
}

static weald_stand stand_in(const weald_scene *scene, double x, double y) {
    weald_error error;
    weald_stand stand;
    weald_world *world = weald_scene_open(scene, &QUIET, &error);
    assert_succeeds(world && weald_forest_stand(world->forest, x, y, &stand, &error), error);
    weald_world_free(world);
    return stand;
}

static void write_square(int west) {
    scratch_text(
        "lot.geojson",
        weald_format("{\"type\":\"Polygon\",\"coordinates\":[[[%d,0],[%d,0],[%d,99],[%d,99],"
                     "[%d,0]]]}",
                     west, west + 30, west + 30, west, west)
            .text);
}

TEST(edits_reach_the_forest_and_follow_their_file) {
    scratch_text("beech.csv", "name,growth\nbeech,beech\n");
    scratch_text("level.asc",
                 "ncols 2\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 50\n9 9\n9 9\n");
    weald_scene scene =
        parse("version = 2\nfile = level.asc\nspecies = beech.csv\nyear = 30\n"
              "stand_age = 40\nburn = 5, circle 80 80 15\nfell = 10, lot.geojson\n");
    weald_error error;
    assert_null(weald_scene_open(&scene, &QUIET, &error));
    assert_contains(error.message, "my.weald: line 7: ");
    assert_contains(error.message, WEALD_GDAL ? "lot.geojson: no such file" : "no GDAL");
    if (WEALD_GDAL) {
        write_square(0);
        assert_near(stand_in(&scene, 15, 50).age, 20, 0);
        write_square(-200);
        assert_near(stand_in(&scene, 15, 50).age, 70, 0);
    }
    weald_scene_remove_treatment(&scene, 1);
    assert_int_equal(stand_in(&scene, 80, 80).origin, WEALD_ORIGIN_FIRE);
    weald_scene_clear(&scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_kind_and_each_form_of_area_is_read),
        cmocka_unit_test(saving_keeps_names_comments_and_order),
        cmocka_unit_test(a_scene_that_moves_still_finds_its_areas),
        cmocka_unit_test(a_long_polygon_survives_a_save_and_a_load),
        cmocka_unit_test(each_fault_is_named_with_its_line),
        cmocka_unit_test(a_scene_holds_ten_thousand_dated_edits_and_no_more),
        cmocka_unit_test(edits_reach_the_forest_and_follow_their_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
