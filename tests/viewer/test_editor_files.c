/* Opening, following and saving files, and the questions that guard them, with no window. */
#include "support/check.h"

#include "core/shipped.h"
#include "support/files.h"
#include "support/program.h"
#include "viewer/editing.h"
#include "viewer/editor/changes.h"

static const char ONLY_ELM[] = "name,radius,model\nelm,4,stick\n";

static void type_answer(workbench *bench, const char *name) {
    assert_true(dialog_word(&bench->asks).takes_text);
    bench->asks.typed = scratch_path(name);
    dialog_answer(&bench->asks, ANSWER_YES);
}

static void drop(workbench *bench, const char *path) {
    SDL_Event event = {.drop = {.type = SDL_DROPFILE, .file = (char *)path}};
    assert_true(workbench_take_event(bench, &event, &(pointer_ray){0}));
    settle(bench);
}

static const char *first_species(const workbench *bench) {
    return world_table(bench->work.shown)->species[0].name;
}

static void plant_one(workbench *bench) {
    const weald_edit edit = {WEALD_EDIT_PLANT, "ash", .x = 50, .y = 50};
    assert_true(change_by_hand(&bench->work, &edit, 1));
}

TEST(a_table_saved_elsewhere_is_reloaded_and_a_broken_one_leaves_the_last_forest) {
    workbench *bench = open_wood();
    editor *work = &bench->work;
    scratch_text("wood.csv", "name,radius\nelm,-4\n");
    settle(bench);
    assert_contains(work->table_fault.message, "row 2, column radius");
    assert_string_equal(first_species(bench), "ash");
    scratch_text("wood.csv", ONLY_ELM);
    settle(bench);
    assert_int_equal(work->table_fault.kind, WEALD_ERROR_NONE);
    assert_string_equal(first_species(bench), "elm");
    assert_false(files_table_is_changed(work));
    editor_step(work, -1);
    settle(bench);
    assert_string_equal(first_species(bench), "ash");
    assert_true(files_table_is_changed(work));
    close_wood(bench);
}

TEST(a_model_saved_elsewhere_is_reloaded_and_a_broken_one_leaves_the_last_forest) {
    workbench *bench = open_wood();
    editor *work = &bench->work;
    world *good = world_hold(work->shown);
    scratch_text("stick.lsys", "axiom = F]\n");
    settle(bench);
    assert_contains(work->fault.message, "stick.lsys");
    assert_ptr_equal(work->shown, good);
    scratch_text("stick.lsys", "axiom = FFF\n");
    settle(bench);
    assert_int_equal(work->fault.kind, WEALD_ERROR_NONE);
    assert_true(work->shown != good && work->shown->maps == good->maps);
    world_release(good);
    close_wood(bench);
}

TEST(a_profile_saved_elsewhere_is_reloaded_and_a_broken_one_leaves_the_last_forest) {
    workbench *bench = open_wood();
    editor *work = &bench->work;
    scratch_text("elm.growth", "site_index = 20\nlongevity = 200\n");
    scratch_text("wood.csv", "name,growth,model\nelm,elm,stick\n");
    settle(bench);
    scratch_text("elm.growth", "site_index = tall\nlongevity = 200\n");
    settle(bench);
    assert_contains(work->fault.message, "elm.growth: line 1");
    assert_near(world_table(work->shown)->species[0].site_index, 20, 0);
    scratch_text("elm.growth", "site_index = 9\nlongevity = 200\n");
    settle(bench);
    assert_int_equal(work->fault.kind, WEALD_ERROR_NONE);
    assert_near(world_table(work->shown)->species[0].site_index, 9, 0);
    close_wood(bench);
}

TEST(a_cancelled_reload_is_told_of_until_the_file_is_read) {
    workbench *bench = open_wood();
    editor *work = &bench->work;
    scratch_text("stick.lsys", "axiom = FF\n");
    files_follow(work);
    editor_cancel(work);
    settle(bench);
    assert_contains(work->fault.message, "cancelled");
    scratch_text("stick.lsys", "axiom = FFF\n");
    settle(bench);
    assert_int_equal(work->fault.kind, WEALD_ERROR_NONE);
    close_wood(bench);
}

TEST(a_table_that_waits_for_its_model_is_shown_once_that_is_there) {
    workbench *bench = open_wood();
    scratch_text("wood.csv", "name,radius,model\nelm,4,late\n");
    settle(bench);
    assert_contains(bench->work.fault.message, "late");
    assert_false(editor_has_notice(&bench->work)); /* Not "Reloaded". */
    scratch_text("late.lsys", "axiom = FFF\n");
    settle(bench);
    assert_string_equal(first_species(bench), "elm");
    close_wood(bench);
}

TEST(a_table_changed_in_both_places_loses_neither_without_a_question) {
    workbench *bench = open_wood();
    dialog *asks = &bench->asks;
    assert_true(change_cell(&bench->work, "name", "oak"));
    scratch_text("wood.csv", ONLY_ELM);
    settle(bench);
    assert_int_equal(asks->asking, ASK_TO_RELOAD);
    dialog_answer(asks, ANSWER_NO);
    settle(bench);
    assert_int_equal(asks->asking, ASK_NOTHING);
    assert_string_equal(first_species(bench), "oak");
    dialog_save(asks, false);
    assert_int_equal(asks->asking, ASK_TO_REPLACE);
    dialog_answer(asks, ANSWER_CANCEL);
    assert_file_is("wood.csv", ONLY_ELM);

    scratch_text("wood.csv", "name,radius,model\nlime,4,stick\n");
    settle(bench);
    dialog_answer(asks, ANSWER_YES);
    settle(bench);
    assert_string_equal(first_species(bench), "lime");
    close_wood(bench);
}

TEST(quitting_asks_only_if_something_would_be_lost) {
    workbench *bench = open_wood();
    dialog *asks = &bench->asks;
    dialog_quit(asks);
    assert_true(asks->may_quit);
    asks->may_quit = false;
    assert_true(change_cell(&bench->work, "notes", "a; b"));
    assert_string_equal(workbench_title(bench).text, "wood.weald* - Weald");
    dialog_quit(asks);
    dialog_answer(asks, ANSWER_CANCEL);
    assert_false(asks->may_quit);
    dialog_quit(asks);
    dialog_answer(asks, ANSWER_NO);
    assert_true(asks->may_quit);
    assert_file_is("wood.csv", WOOD_TABLE);
    asks->may_quit = false;
    dialog_quit(asks);
    dialog_answer(asks, ANSWER_YES);
    assert_true(asks->may_quit);
    assert_file_is("wood.csv", "name;radius;model;height;notes;elevation\r\n"
                               "ash;2,5;stick;6;\"a; b\";0..7\r\nyew;1,5;stick;3;;..1\r\n");
    close_wood(bench);
}

TEST(a_shipped_table_is_saved_as_a_copy_beside_the_scene) {
    workbench *bench = open_wood();
    editor *work = &bench->work;
    weald_path shipped = weald_shipped_path("species", "report.csv");
    uint64_t version = weald_file_version(shipped.text);
    drop(bench, "report");
    assert_true(change_cell(work, "radius", "7"));
    dialog_save(&bench->asks, false);
    assert_contains(work->notice.message, "wood-2.csv");
    assert_file_is("wood.csv", WOOD_TABLE);
    assert_int_equal(weald_file_version(shipped.text), version);
    assert_string_equal(workbench_title(bench).text, "wood.weald - Weald");
    weald_bytes scene = read_whole(scratch_path("wood.weald").text);
    weald_bytes table = read_whole(scratch_path("wood-2.csv").text);
    assert_contains((char *)scene.data, "species = wood-2.csv\n");
    assert_contains((char *)table.data, "fir,1,7,");
    free(scene.data);
    free(table.data);

    editor_step(work, -1);
    assert_contains(editor_draft(work)->document.table->path.text, "wood-2.csv");
    dialog_save(&bench->asks, true);
    bench->asks.typed = shipped;
    dialog_answer(&bench->asks, ANSWER_YES);
    dialog_answer(&bench->asks, ANSWER_YES);
    assert_contains(bench->asks.last_error.message, "Weald's own tables");
    assert_int_equal(weald_file_version(shipped.text), version);
    close_wood(bench);
}

TEST(a_save_that_fails_keeps_the_changes_and_asks_for_another_name) {
    workbench *bench = open_wood();
    dialog *asks = &bench->asks;
    drop(bench, scratch_path("ramp.pgm").text);
    plant_one(bench);
    dialog_quit(asks);
    dialog_answer(asks, ANSWER_YES);
    assert_string_equal(asks->typed.text, "ramp.weald");
    type_answer(bench, "absent/new");
    assert_contains(asks->last_error.message, "absent/new.weald: cannot write it");
    type_answer(bench, "wood.weald");
    assert_int_equal(asks->asking, ASK_TO_REPLACE);
    assert_false(asks->may_quit);
    dialog_answer(asks, ANSWER_YES);
    assert_true(asks->may_quit);
    close_wood(bench);
}

TEST(what_is_dropped_is_opened_and_only_what_it_replaces_is_asked_about) {
    workbench *bench = open_wood();
    editor *work = &bench->work;
    plant_one(bench);
    drop(bench, scratch_text("elm.csv", ONLY_ELM).text);
    assert_string_equal(first_species(bench), "elm");
    assert_int_equal(editor_draft(work)->scene.edits.count, 1);

    assert_true(change_cell(work, "name", "lime"));
    drop(bench, scratch_path("ramp.pgm").text);
    assert_int_equal(bench->asks.asking, ASK_TO_SAVE);
    dialog_answer(&bench->asks, ANSWER_NO);
    settle(bench);
    assert_near(work->shown->terrain->heights.dx, 1, 0);
    assert_int_equal(editor_draft(work)->scene.edits.count, 0);
    assert_string_equal(first_species(bench), "lime");
    assert_string_equal(workbench_title(bench).text, "ramp.pgm* - Weald");

    drop(bench, scratch_path("wood.weald").text);
    dialog_answer(&bench->asks, ANSWER_YES);
    settle(bench);
    assert_file_is("elm.csv", "name,radius,model\nlime,4,stick\n");
    assert_near(work->shown->terrain->heights.dx, 2, 0);
    assert_string_equal(workbench_title(bench).text, "wood.weald - Weald");
    close_wood(bench);
}

TEST(a_file_that_cannot_be_opened_leaves_the_work_as_it_was) {
    workbench *bench = open_wood();
    editor *work = &bench->work;
    plant_one(bench);
    change_setting(work, "seed", "77");
    editor_step(work, -1);
    settle(bench);
    static const char *const names[] = {"junk.png", "junk.weald", "junk.csv"};
    for (int i = 0; i < WEALD_COUNT(names); i++) {
        files_open(work, scratch_text(names[i], "junk").text);
        settle(bench);
        assert_contains(work->notice.message, names[i]);
        assert_true(work->notice.kind != WEALD_ERROR_NONE && work->fault.kind == WEALD_ERROR_NONE);
        assert_int_equal(editor_draft(work)->scene.edits.count, 1);
        assert_string_equal(workbench_title(bench).text, "wood.weald* - Weald");
        assert_true(history_can_go(&work->past, -1));
    }
    editor_step(work, 1);
    assert_int_equal(editor_draft(work)->scene.seed, 77);
    assert_false(history_can_go(&work->past, 1));
    close_wood(bench);
}

TEST(a_saved_scene_keeps_the_code_page_of_its_table) {
    workbench *bench = open_wood();
    scratch_text("oak.csv", "name,radius,model\n\xe4\xf3\xe1,4,stick\n");
    drop(bench, scratch_text("oak.weald", "version = 1\nfile = ramp.pgm\nspecies = oak.csv\n"
                                          "code_page = 1251\n")
                    .text);
    drop(bench, scratch_path("ramp.pgm").text);
    drop(bench, scratch_path("oak.csv").text);
    assert_string_equal(first_species(bench), "дуб");
    const weald_edit edit = {WEALD_EDIT_PLANT, "дуб", .x = 50, .y = 50};
    assert_true(change_by_hand(&bench->work, &edit, 1));
    settle(bench);
    dialog_save(&bench->asks, false);
    type_answer(bench, "saved.weald");
    weald_plant_list shown = plants_of(bench->work.shown->forest);
    weald_plant_list planted = plant_by_command("saved.weald");
    assert_true(shown.count > 0 && are_same_plants(&shown, &planted));
    free(shown.items);
    free(planted.items);
    close_wood(bench);
}

TEST(a_saved_scene_keeps_what_was_assumed_of_its_terrain_and_says_nothing_more) {
    unsigned char heights[64 * 64][2];
    for (int cell = 0; cell < WEALD_COUNT(heights); cell++) {
        int height = 301 * (cell % 64) + 173 * (cell / 64);
        heights[cell][0] = (unsigned char)(height >> 8);
        heights[cell][1] = (unsigned char)height;
    }
    workbench *bench = open_wood();
    drop(bench, scratch_bytes("slope.raw", heights, sizeof heights).text);
    dialog_save(&bench->asks, false);
    type_answer(bench, "slope.weald");
    assert_false(files_scene_is_changed(&bench->work));
    close_wood(bench);
    program_result bare = run_weald("info slope.raw"), saved = run_weald("info slope.weald");
    assert_contains(bare.errors, "big-endian");
    assert_string_equal(saved.errors, "");
    assert_string_equal(saved.output, bare.output);
}

#if WEALD_GDAL
TEST(tiles_and_a_no_data_value_are_typed_followed_and_saved) {
    scratch_text("west.asc", "ncols 2\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 20\n0 6\n");
    scratch_text("east.asc", "ncols 1\nnrows 1\nxllcorner 40\nyllcorner 0\ncellsize 20\n7\n");
    workbench *bench = open_wood();
    drop(bench, scratch_path("west.asc").text);
    assert_true(change_setting(&bench->work, "tiles", "east.asc"));
    assert_true(change_setting(&bench->work, "no_data", "0"));
    settle(bench);
    scratch_text("east.asc", "ncols 2\nnrows 1\nxllcorner 40\nyllcorner 0\ncellsize 20\n8 9\n");
    settle(bench);
    const weald_grid *heights = weald_terrain_heights(bench->work.shown->terrain);
    assert_true(heights->columns == 4 && isnan(heights->values[0]) && heights->values[3] == 9);
    dialog_save(&bench->asks, false);
    type_answer(bench, "tiles.weald");
    close_wood(bench);
    program_result named = run_weald("info west.asc east.asc --no-data 0");
    assert_contains(named.output, "6.00 to 9.00 m");
    assert_string_equal(run_weald("info tiles.weald").output, named.output);
}
#endif

TEST(the_refusal_of_an_open_goes_with_time_or_with_escape) {
    workbench *bench = open_wood();
    editor *work = &bench->work;
    drop(bench, "nosuch.tif");
    assert_true(editor_has_notice(work));
    assert_null(strstr(work->notice.message, "Opening"));
    work->notice_time -= 16;
    assert_false(editor_has_notice(work));
    drop(bench, "nosuch.tif");
    SDL_Event escape = {.key = {.type = SDL_KEYDOWN, .keysym.sym = SDLK_ESCAPE}};
    assert_true(workbench_take_event(bench, &escape, &(pointer_ray){0}));
    assert_false(editor_has_notice(work) || bench->asks.may_quit);
    close_wood(bench);
}

int main(void) {
    const struct CMUnitTest tests[] =
    { cmocka_unit_test(a_table_saved_elsewhere_is_reloaded_and_a_broken_one_leaves_the_last_forest),
      cmocka_unit_test(a_model_saved_elsewhere_is_reloaded_and_a_broken_one_leaves_the_last_forest),
      cmocka_unit_test(
          a_profile_saved_elsewhere_is_reloaded_and_a_broken_one_leaves_the_last_forest),
      cmocka_unit_test(a_cancelled_reload_is_told_of_until_the_file_is_read),
      cmocka_unit_test(a_table_that_waits_for_its_model_is_shown_once_that_is_there),
      cmocka_unit_test(a_table_changed_in_both_places_loses_neither_without_a_question),
      cmocka_unit_test(quitting_asks_only_if_something_would_be_lost),
      cmocka_unit_test(a_shipped_table_is_saved_as_a_copy_beside_the_scene),
      cmocka_unit_test(a_save_that_fails_keeps_the_changes_and_asks_for_another_name),
      cmocka_unit_test(what_is_dropped_is_opened_and_only_what_it_replaces_is_asked_about),
      cmocka_unit_test(a_file_that_cannot_be_opened_leaves_the_work_as_it_was),
      cmocka_unit_test(a_saved_scene_keeps_the_code_page_of_its_table),
      cmocka_unit_test(a_saved_scene_keeps_what_was_assumed_of_its_terrain_and_says_nothing_more),
#if WEALD_GDAL
      cmocka_unit_test(tiles_and_a_no_data_value_are_typed_followed_and_saved),
#endif
      cmocka_unit_test(the_refusal_of_an_open_goes_with_time_or_with_escape),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
