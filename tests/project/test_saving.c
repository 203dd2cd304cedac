/* What a save keeps of a scene's file, and what it changes. */
#include "support/check.h"

#include "project/scene.h"
#include "support/files.h"
#include "support/program.h"

static weald_scene parse(const char *text) {
    weald_scene scene;
    weald_error error;
    assert_succeeds(weald_scene_parse(&scene, text, scratch_path("my.weald").text, &error), error);
    return scene;
}

/* Frees the scene. */
static void assert_written_as(weald_scene *scene, const char *expected) {
    weald_error error;
    char *text = weald_scene_text(scene, &error);
    assert_succeeds(text, error);
    assert_string_equal(text, expected);
    free(text);
    weald_scene_clear(scene);
}

#define ANNOTATED(table, seed, tree, road, more)                                                   \
    "# The north wood.\n[weald]\nversion = 2\n\n"                                                  \
    "[view]   ; first, as I like it\n  Camera=top\n\n"                                             \
    "[forest]\n; Not 13!\nseed = " seed "   # lucky\nspecies = " table "\nsampler = cell\n"        \
    "smooth = yes\nwater_level = off\nlake_depth = 2\n\n"                                          \
    "[edits]\n# By the gate:\n" tree "\nhide = bush ; for now\n# The road.\n" road more            \
    "\n# The end.\n"
#define OAK "plant = 1.50, 2, 3, oak # the oldest"
#define ROAD "clear = 0,0,  9,9,  2\n"

TEST(a_scene_that_has_not_changed_is_saved_as_it_was_typed) {
    const char *typed = ANNOTATED("alpine@1", "7", OAK, ROAD, "");
    weald_scene scene = parse(typed);
    assert_written_as(&scene, typed);
}

TEST(changes_leave_every_comment_in_its_place) {
    weald_error error;
    weald_scene scene = parse(ANNOTATED("alpine@1", "7", OAK, ROAD, ""));
    scene.seed = 1234;
    weald_scene_rename(&scene, "oak", "elm");
    const weald_edit removal = {.kind = WEALD_EDIT_REMOVE, .x = 4, .y = 5};
    assert_succeeds(weald_list_push(&scene.edits, removal, &error), error);
    assert_written_as(&scene, ANNOTATED("alpine@1", "1234", "plant = 1.5, 2, 3, elm # the oldest",
                                        ROAD, "remove = 4, 5\n"));

    scene = parse(ANNOTATED("alpine@1", "7", OAK, ROAD, ""));
    weald_scene_rename(&scene, "oak", NULL);
    assert_written_as(&scene, ANNOTATED("alpine@1", "7", "# the oldest", ROAD, ""));
}

TEST(new_settings_join_their_section_or_start_it) {
    weald_error error;
    weald_scene scene = parse("version = 1\n[forest]\nseed = 3\n\n# Later.\n");
    scene.maps_options.water_level = 12;
    assert_succeeds(weald_scene_hide(&scene, "fir", true, &error), error);
    assert_written_as(&scene, "version = 2\n[forest]\nseed = 3\nspecies = temperate@1\n"
                              "sampler = exact\n\n[water]\nwater_level = 12\nlake_depth = 2\n"
                              "\n[view]\ncamera = overview\n\n# Later.\n\n[edits]\nhide = fir\n");
}

TEST(a_shipped_table_is_named_with_its_version) {
    static const char *const cases[][2] = {
        {"version = 1\n", "temperate@1"},
        {"version = 1\nspecies = Riparian\n", "riparian@1"},
        {"version = 1\nspecies = " WEALD_SOURCE_FOLDER "/species/alpine.csv\n", "alpine@1"},
        {"version = 2\nspecies = report@1\n", "report@1"},
        {"version = 1\nspecies = nosuch\n", "nosuch"},
    };
    for (int i = 0; i < WEALD_COUNT(cases); i++) {
        weald_scene scene = parse(cases[i][0]);
        assert_string_equal(scene.table.text, cases[i][1]);
        weald_scene_clear(&scene);
    }
    weald_error error;
    const weald_scene fresh = weald_scene_defaults();
    char *text = weald_scene_text(&fresh, &error);
    assert_contains(text, "version = 2\n");
    assert_contains(text, "species = temperate@");
    free(text);
    assert_contains(run_weald("plant --species alpine@99").errors,
                    "alpine@99: no such version of that table; this Weald has up to alpine@");
}

/* With long names, few strokes make a large file. */
TEST(a_scene_past_16_mib_opens_again) {
    enum { STROKES = 80000 };
    const weald_context context = weald_context_defaults();
    weald_error error;
    weald_scene scene = weald_scene_defaults();
    scene.path = scratch_path("large.weald");
    weald_edit stroke = {.kind = WEALD_EDIT_SOW, .radius = 5, .strength = 1};
    memset(stroke.species, 'a', 200);
    for (int i = 0; i < STROKES; i++) {
        stroke.x = i;
        assert_succeeds(weald_list_push(&scene.edits, stroke, &error), error);
    }
    assert_succeeds(weald_scene_write(&scene, &error), error);
    weald_scene_clear(&scene);
    assert_succeeds(weald_scene_read(&scene, scratch_path("large.weald").text, &context, &error),
                    error);
    assert_true(strlen(scene.source->text) > 16 << 20);
    assert_int_equal(scene.edits.count, STROKES);
    weald_scene_clear(&scene);
}

TEST(what_could_not_be_opened_again_does_not_replace_a_good_scene) {
    weald_error error;
    weald_scene scene = weald_scene_defaults();
    scene.path = scratch_text("good.weald", "version = 2\n");
    const weald_edit far = {.kind = WEALD_EDIT_REMOVE, .x = 1e9};
    assert_succeeds(weald_list_push(&scene.edits, far, &error), error);
    assert_false(weald_scene_write(&scene, &error));
    assert_contains(error.message, "not saved, since it would not open again");
    weald_bytes file = read_whole(scene.path.text);
    assert_string_equal((char *)file.data, "version = 2\n");
    free(file.data);
    weald_scene_clear(&scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_scene_that_has_not_changed_is_saved_as_it_was_typed),
        cmocka_unit_test(changes_leave_every_comment_in_its_place),
        cmocka_unit_test(new_settings_join_their_section_or_start_it),
        cmocka_unit_test(a_shipped_table_is_named_with_its_version),
        cmocka_unit_test(a_scene_past_16_mib_opens_again),
        cmocka_unit_test(what_could_not_be_opened_again_does_not_replace_a_good_scene),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
