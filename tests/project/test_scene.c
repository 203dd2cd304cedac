#include "support/check.h"

#include "core/random.h"
#include "project/settings.h"
#include "support/files.h"
#include "support/program.h"

#define VERSION_1 WEALD_SOURCE_FOLDER "/tests/project/version_1/"
#define HEAD "[weald]\nversion = 1\n"
#define HILL HEAD "file = " VERSION_1 "hill.pgm\ncell_size = 20\n" /* 80 m a side. */

static weald_scene load(const char *path) {
    weald_context context = weald_context_defaults();
    weald_scene scene;
    weald_error error;
    assert_succeeds(weald_scene_read(&scene, path, &context, &error), error);
    return scene;
}

TEST(a_scene_of_version_1_opens) {
    weald_scene scene = load(VERSION_1 "hill.weald");
    assert_string_equal(scene.terrain.text, VERSION_1 "hill.pgm");
    assert_string_equal(scene.table.text, VERSION_1 "hill.csv");
    assert_near(scene.terrain_options.cell_size, 20, 0);
    assert_near(scene.terrain_options.white, 25.5, 0);
    assert_false(scene.terrain_options.smooth);
    assert_near(scene.maps_options.water_level, 2, 0);
    assert_true(isinf(scene.maps_options.lake_depth));
    assert_near(scene.maps_options.river_area, 90000, 0);
    assert_true(scene.seed == UINT64_MAX && scene.sampler == WEALD_SAMPLER_CELL);
    assert_int_equal(scene.view_settings.camera, WEALD_CAMERA_PLACED);
    assert_near(scene.view_settings.placement[1], -30.5, 0);
    assert_near(scene.view_settings.sun[1], 20, 0);
    assert_near(scene.view_settings.wind_speed, 7.5, 0);
    assert_near(scene.view_settings.wind_from, 90, 0);
    assert_int_equal(scene.edits.count, 7);
    const weald_edit *edits = scene.edits.items;
    assert_true(edits[1].kind == WEALD_EDIT_PLANT && edits[1].seed == UINT32_MAX);
    assert_string_equal(edits[5].species, "fir, silver");
    assert_true(edits[5].kind == WEALD_EDIT_SOW && edits[5].to_x == 60 && edits[5].radius == 6 &&
                edits[5].strength == 0.8F);
    assert_true(weald_scene_hides(&scene, "bush") && !weald_scene_hides(&scene, "fir"));

    weald_error error;
    char *text = weald_scene_text(&scene, &error);
    weald_bytes file = read_whole(scene.path.text);
    strstr((char *)file.data, "version = 1")[strlen("version = ")] = '2';
    assert_string_equal(text, (char *)file.data);
    free(text);
    free(file.data);
    weald_scene_clear(&scene);
}

TEST(a_scene_as_people_type_it_reads_the_same) {
    weald_scene scene =
        load(scratch_text("typed.weald",
                          "\ufeff; mine\r\n[Weald]\r\nVersion=1\r\n"
                          "  file : \"a ; b.tif\"  ; quoted\r\n"
                          "\tSeed = 9 # lucky\r\n"
                          "sampler = Cell\r\nsun = 10 ,\u00a020\r\nplant = \"1, 2, 3, fir\"")
                 .text);
    assert_string_equal(scene.terrain.text, scratch_path("a ; b.tif").text);
    assert_string_equal(scene.table.text, "temperate@1");
    assert_true(scene.seed == 9 && scene.sampler == WEALD_SAMPLER_CELL);
    assert_near(scene.view_settings.sun[1], 20, 0);
    assert_string_equal(scene.edits.items[0].species, "fir");
    weald_scene_clear(&scene);
}

TEST(keys_may_have_spaces_and_lone_numbers_decimal_commas) {
    weald_scene scene = load(
        scratch_text("typed.weald", "version = 1\nCell Size = 2,5\nheight-range = 0,300\n").text);
    assert_near(scene.terrain_options.cell_size, 2.5, 0);
    assert_near(scene.terrain_options.white, 300, 0);
    weald_scene_clear(&scene);
}

TEST(a_wrong_scene_names_the_line_the_cause_and_the_mend) {
    static const char *const cases[][2] = {
        {"", "no version; start it with"},
        {"name,radius\nfir,2\n", "not a scene"},
        {"version = 3\nnovelty = 1\n", "version 3, and this Weald reads up to 2"},
        {HEAD "sede = 3\n", "line 3: the key 'sede' is unknown; did you mean 'seed'?"},
        {HEAD "seed = 3\nseed = 4\n", "line 4: seed is already set in line 3"},
        {HEAD "cell_size = 2,5,1\n", "line 3: cell_size: expected a number above 0, not '2,5,1'"},
        {HEAD "code_page = 437\n", "line 3: code_page: expected 874, 932"},
        {HEAD "seed 3\n", "line 3: neither [section] nor key = value"},
        {HEAD "plant = 1,5, 2, 3, fir\n", "line 3: plant: expected X, Y, SEED, SPECIES"},
        {HEAD "plant = 1, 2, -3, fir\n", "a whole seed"},
        {HEAD "sow = 1, 2, 3, 4, 5, 1.5, fir\n", "a strength from 0 to 1"},
        {HEAD "clear = 1, 2, 3, 4, 0\n", "a radius above 0"},
        {HEAD "remove = 1e300, 2\n", "remove: expected X, Y"},
    };
    weald_context context = weald_context_defaults();
    for (int i = 0; i < WEALD_COUNT(cases); i++) {
        weald_scene scene;
        weald_error error;
        weald_path path = scratch_text("wrong.weald", cases[i][0]);
        assert_false(weald_scene_read(&scene, path.text, &context, &error));
        assert_contains(error.message, "wrong.weald");
        assert_contains(error.message, cases[i][1]);
    }
}

TEST(paths_are_relative_whatever_their_length_and_letters) {
    weald_error error;
    weald_string name = weald_format("%0240d #\"é\".tif", 7);
    assert_succeeds(weald_folder_make(scratch_path("scenes").text, &error), error);
    weald_scene scene = weald_scene_defaults();
    scene.path = scratch_path("scenes/far.weald");
    scene.terrain = scratch_text(name.text, "");
    scene.table = scratch_path("scenes/bare");
    assert_succeeds(weald_scene_write(&scene, &error), error);
    weald_scene again = load(scene.path.text);
    assert_string_equal(again.terrain.text,
                        scratch_path(weald_path_format("scenes/../%s", name.text).text).text);
    assert_string_equal(again.table.text, scratch_path("scenes/./bare").text);
    weald_scene_clear(&again);
}

TEST(any_edit_comes_back_to_the_last_bit) {
    static const char *const names[] = {"fir", "a, b", "\"x\" ; y", "7", "chêne #2", "a\u00a0b"};
    weald_scene scene = weald_scene_defaults();
    weald_error error;
    scene.path = scratch_path("any.weald");
    for (uint64_t key = 0; key < 100; key++) {
        weald_edit edit = {.kind = WEALD_EDIT_SOW,
                           .x = (double)weald_hash(key, 0) * 0x1p-50,
                           .to_y = -1e-7 * (double)key,
                           .radius = weald_random_between(key, 1, 0.1F, 900),
                           .strength = weald_random(key, 2)};
        snprintf(edit.species, sizeof edit.species, "%s", names[key % WEALD_COUNT(names)]);
        assert_succeeds(weald_list_push(&scene.edits, edit, &error), error);
    }
    assert_succeeds(weald_scene_write(&scene, &error), error);
    weald_scene again = load(scene.path.text);
    assert_int_equal(again.edits.count, scene.edits.count);
    for (size_t i = 0; i < scene.edits.count; i++) {
        const weald_edit *saved = &scene.edits.items[i], *read = &again.edits.items[i];
        assert_true(saved->x == read->x && saved->to_y == read->to_y &&
                    saved->radius == read->radius && saved->strength == read->strength);
        assert_string_equal(saved->species, read->species);
    }
    weald_scene_clear(&scene);
    weald_scene_clear(&again);
}

TEST(commands_take_a_scene_for_its_flags_and_flags_outrank_it) {
    scratch_text("plain.weald", HEAD "file = " VERSION_1 "hill.pgm\ncell_size = 20\nseed = 5\n"
                                     "species = " VERSION_1 "hill.csv\nwater_level = 3\n");
    const char *flags = VERSION_1 "hill.pgm --cell-size 20 --species " VERSION_1 "hill.csv";
    program_result by_scene = run_weald("plant plain.weald");
    assert_int_equal(by_scene.status, 0);
    assert_string_equal(by_scene.output,
                        run_weald("plant %s --seed 5 --water-level 3", flags).output);
    program_result outranked = run_weald("plant --water-level off plain.weald --seed 6");
    assert_string_equal(outranked.output, run_weald("plant %s --seed 6", flags).output);
    assert_string_not_equal(outranked.output, by_scene.output);
    assert_contains(run_weald("info plain.weald").output, "80 × 80 m");
}

TEST(the_scene_of_version_1_plants_its_trees_and_explains_itself) {
    program_result planted =
        run_weald("plant " VERSION_1 "hill.weald --region 0,31,80,49 -o road.csv");
    assert_int_equal(planted.status, 0);
    assert_contains(planted.output, " 2  in all");
    assert_contains(planted.errors, "hides the species bush");
    assert_null(strstr(planted.errors, "bush (row"));
    weald_bytes trees = read_whole(scratch_path("road.csv").text);
    assert_contains((char *)trees.data, ",fir,30.125,40.000,");
    assert_contains((char *)trees.data, ",\"fir, silver\",50.000,40.000,");
    free(trees.data);
    program_result explained = run_weald("explain " VERSION_1 "hill.weald --at 10,40");
    assert_contains(explained.output, "0.000  fir: limited by brush");
    assert_contains(explained.output, "0.000  bush: limited by hidden");
}

TEST(a_picture_says_why_a_species_is_not_in_it) {
    scratch_text("stick.lsys", "axiom = F\n");
    scratch_text("high.csv", "name,radius,elevation\nstick,2,900..\n");
    program_result drawn =
        run_weald("render " VERSION_1 "hill.weald --species high.csv --size 32x24 --quality low");
    assert_int_equal(drawn.status, 0);
    assert_contains(drawn.output, "--camera 40.0,-30.5,60.0,10.0,-35.0");
    assert_contains(drawn.errors, "stick (row 2) has no trees: elevation rules out all the land");
    assert_contains(drawn.errors, "the table has no species 'fir'");
}

static int occurrences(const char *text, const char *part) {
    int count = 0;
    for (; (text = strstr(text, part)); text++) {
        count++;
    }
    return count;
}

TEST(every_flag_of_the_window_that_decides_the_forest_is_a_setting) {
    /* A region is a cut of the same forest; --no-smooth is `smooth = no`. */
    static const char others[] =
        " region no_smooth size quality frames threads json model depth no_occlusion ";
    program_result help = run_weald("view --help");
    int settings = 0;
    for (const char *line = help.output; (line = strstr(line, "\n  --")); line++) {
        const char *name = line + strlen("\n  --");
        weald_path key = weald_path_format("%.*s", (int)strcspn(name, " \n"), name);
        for (char *dash = key.text; (dash = strchr(dash, '-'));) {
            *dash = '_';
        }
        settings += weald_setting_find(key.text) != NULL;
        check_that(weald_setting_find(key.text) ||
                       strstr(others, weald_format(" %s ", key.text).text),
                   "a saved scene would lose --%s", key.text);
    }
    assert_null(weald_setting_at(settings + 3)); /* All but `file`, `tiles` and `smooth`. */
}

TEST(a_scene_and_its_table_are_read_in_its_code_page_unless_a_flag_names_another) {
    /* "ђуб" in Windows-1251. Its first byte is no letter at all in 1252. */
    scratch_text("serbian.csv", "name,radius,density\n\x90\xf3\xe1,3,0\n");
    scratch_text("serbian.weald",
                 HILL "species = serbian.csv\nplant = 40, 40, 1, \x90\xf3\xe1\ncode_page = 1251\n");
    program_result planted = run_weald("plant serbian.weald");
    assert_string_equal(planted.output, "           1  ђуб\n           1  in all\n");
    assert_null(strstr(planted.errors, "UTF-8"));
    assert_contains(run_weald("plant serbian.weald --code-page 1256").output, "1  گَل\n");
}

TEST(a_file_that_is_not_there_is_blamed_on_the_line_that_names_it) {
    scratch_text("lost.weald", HEAD "file = nosuch.tif\n");
    assert_contains(run_weald("info lost.weald").errors, "lost.weald: line 3: nosuch.tif: ");
    scratch_text("lost.weald", HILL "species = nosuch.csv\n");
    assert_contains(run_weald("plant lost.weald").errors,
                    "lost.weald: line 5: nosuch.csv: no such");
    program_result by_flag = run_weald("plant lost.weald --species other.csv");
    assert_contains(by_flag.errors, "other.csv");
    assert_null(strstr(by_flag.errors, "line 5"));
}

TEST(a_backslash_parts_folders_unless_a_file_has_it_in_its_name) {
    scratch_text("odd\\name.csv", "");
    weald_scene scene = load(
        scratch_text("windows.weald", HEAD "file = a\\b\\c.tif\nspecies = odd\\name.csv\n").text);
    assert_string_equal(scene.terrain.text, scratch_path("a/b/c.tif").text);
    assert_string_equal(scene.table.text, scratch_path("odd\\name.csv").text);
    weald_scene_clear(&scene);
}

TEST(each_kind_of_line_that_does_nothing_is_noted_once) {
    scratch_text("fir.csv", "name,radius\nfir,3\n");
    scratch_text("idle.weald", HILL "species = fir.csv\nwater_level = 9000\n"
                                    "plant = 1000, 10, 5, fir\nclear = -90, 0, -90, 80, 5\n"
                                    "clear = -90, 40, 200, 40, 1\nplant = 10, 10, 6, fir\n"
                                    "thin = 9, 9, 9, 9, 1, 1, elm\nsow = 9, 9, 9, 9, 1, 1, Elm\n"
                                    "hide = elm\n");
    program_result planted = run_weald("plant idle.weald");
    assert_contains(planted.errors,
                    "the fir planted at 1000, 10 (and 1 more like it) is left out: it "
                    "lies outside the terrain, which ends at 80, 80;");
    assert_contains(planted.errors, "the fir planted at 10, 10 is left out: it is in water");
    assert_int_equal(occurrences(planted.errors, "no species"), 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_scene_of_version_1_opens),
        cmocka_unit_test(a_scene_as_people_type_it_reads_the_same),
        cmocka_unit_test(keys_may_have_spaces_and_lone_numbers_decimal_commas),
        cmocka_unit_test(a_wrong_scene_names_the_line_the_cause_and_the_mend),
        cmocka_unit_test(paths_are_relative_whatever_their_length_and_letters),
        cmocka_unit_test(any_edit_comes_back_to_the_last_bit),
        cmocka_unit_test(commands_take_a_scene_for_its_flags_and_flags_outrank_it),
        cmocka_unit_test(the_scene_of_version_1_plants_its_trees_and_explains_itself),
        cmocka_unit_test(a_picture_says_why_a_species_is_not_in_it),
        cmocka_unit_test(every_flag_of_the_window_that_decides_the_forest_is_a_setting),
        cmocka_unit_test(
            a_scene_and_its_table_are_read_in_its_code_page_unless_a_flag_names_another),
        cmocka_unit_test(a_file_that_is_not_there_is_blamed_on_the_line_that_names_it),
        cmocka_unit_test(a_backslash_parts_folders_unless_a_file_has_it_in_its_name),
        cmocka_unit_test(each_kind_of_line_that_does_nothing_is_noted_once),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
