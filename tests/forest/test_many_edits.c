#include "support/check.h"

#include "core/random.h"
#include "forest/hand_edits.h"
#include "forest/woodland.h"

static const char BARE[] = "name,radius,height,density\nspruce,2.9,14..33,0\n";

typedef struct {
    int count;
    weald_path text;
} notes;

static void keep_note(void *user, const char *text) {
    notes *heard = user;
    heard->count++;
    heard->text = weald_path_format("%s%s\n", heard->text.text, text);
}

static float ramp(double x, double y) {
    (void)y;
    return (float)(x / 10);
}

/* 2 km square, with a sea west of x = 50. */
static woodland bare_land(void) {
    woodland wood = woodland_make(40, 40, 50, ramp, 5);
    woodland_sow(&wood, BARE, WEALD_SAMPLER_CELL, 1);
    return wood;
}

static notes edit(woodland *wood, const weald_edit *edits, size_t count) {
    notes heard = {0};
    weald_error error;
    weald_forest *next = weald_forest_revise(
        wood->forest, wood->maps, wood->table,
        &(weald_forest_options){1, WEALD_SAMPLER_CELL, edits, .edit_count = count},
        &(weald_context){.threads = 1, .note = keep_note, .user = &heard}, &error);
    assert_succeeds(next, error);
    weald_forest_free(wood->forest);
    wood->forest = next;
    return heard;
}

static size_t count_trees(const woodland *wood) {
    weald_plant_list plants = woodland_plants(wood, EVERYWHERE, 1);
    free(plants.items);
    return plants.count;
}

static weald_edit spruce_at(double x, double y) {
    return (weald_edit){WEALD_EDIT_PLANT, "spruce", x, y, .seed = 1};
}

TEST(every_tree_of_a_plantation_stands) {
    static const double spacings[] = {2.5, 1, 0.5};
    woodland wood = bare_land();
    for (int i = 0; i < WEALD_COUNT(spacings); i++) {
        weald_edit edits[100];
        for (int tree = 0; tree < 100; tree++) {
            div_t at = div(tree, 10);
            edits[tree] = spruce_at(500 + at.rem * spacings[i], 500 + at.quot * spacings[i]);
        }
        assert_int_equal(edit(&wood, edits, 100).count, 0);
        assert_int_equal(count_trees(&wood), 100);
    }
    woodland_free(&wood);
}

TEST(each_tree_that_is_left_out_is_told_once_with_its_cause) {
    const weald_edit edits[] = {spruce_at(500, 500),
                                spruce_at(500.2, 500),
                                spruce_at(10, 20),
                                spruce_at(2000, 7),
                                {WEALD_EDIT_PLANT, "elm", 70, 80, .seed = 1},
                                spruce_at(600, 600),
                                {WEALD_EDIT_REMOVE, .x = 600, .y = 600},
                                spruce_at(600, 600),
                                spruce_at(30, 40)};
    woodland wood = bare_land();
    notes heard = edit(&wood, edits, WEALD_COUNT(edits) - 1);
    assert_int_equal(count_trees(&wood), 2);
    assert_int_equal(heard.count, 4);
    assert_contains(heard.text.text, "spruce planted at 500, 500 is left out: its trunk, 0.41 m");
    assert_contains(heard.text.text, "at 10, 20 is left out: it is in water");
    assert_contains(heard.text.text, "at 2000, 7 is left out: it lies outside");
    assert_contains(heard.text.text, "has no species 'elm'");
    heard = edit(&wood, edits, WEALD_COUNT(edits));
    assert_int_equal(heard.count, 1);
    assert_contains(heard.text.text, "at 30, 40 is left out: it is in water");
    woodland_free(&wood);
}

TEST(two_heaps_of_trees_make_two_trees_and_one_note) {
    enum { COUNT = 200000 };
    weald_edit *edits = malloc(COUNT * sizeof *edits);
    assert_non_null(edits);
    for (int i = 0; i < COUNT; i++) {
        edits[i] = spruce_at(i < COUNT / 2 ? 501 : 502, 501);
    }
    woodland wood = bare_land();
    notes heard = edit(&wood, edits, COUNT);
    assert_int_equal(heard.count, 1);
    assert_contains(heard.text.text, "(and 199997 more like it)");
    assert_int_equal(count_trees(&wood), 2);
    woodland_free(&wood);
    free(edits);
}

enum { STROKES = 500 };

static bool mark(void *seen, size_t edit) {
    ((bool *)seen)[edit] = true;
    return false;
}

TEST(the_index_finds_what_a_search_of_every_edit_finds) {
    static weald_edit edits[STROKES];
    for (int i = 0; i < STROKES; i++) {
        double length = exp2f(11 * weald_random(i, 0));
        edits[i] = (weald_edit){WEALD_EDIT_CLEAR, .x = weald_random_between(i, 1, -300, 300),
                                .y = weald_random_between(i, 2, -300, 300),
                                .radius = exp2f(weald_random_between(i, 3, -2, 7))};
        edits[i].to_x = edits[i].x + length * weald_random_between(i, 4, -1, 1);
        edits[i].to_y = edits[i].y + length * weald_random_between(i, 5, -1, 1);
    }
    weald_error error;
    weald_edit_index index;
    assert_succeeds(weald_edit_index_create(&index, edits, STROKES, false, &error), error);
    for (size_t first = 0; first < STROKES; first++) {
        double x = weald_random_between(first, 6, -400, 400);
        double y = weald_random_between(first, 7, -400, 400);
        bool at_place[STROKES] = {0}, in_region[STROKES] = {0};
        weald_edit_cursor cursor;
        weald_edit_cursor_start(&cursor, &index, first, x, y);
        for (size_t found, last = first; weald_edit_cursor_next(&cursor, &found); last = found) {
            assert_true(found >= last);
            at_place[found] = true;
        }
        weald_edit_index_any(&index, (weald_region){x - 9, y, x, y + 30}, first, mark, in_region);
        for (size_t i = first; i < STROKES; i++) {
            bool touches = weald_edit_distance(&edits[i], x, y) < edits[i].radius;
            assert_true(!touches || (at_place[i] && in_region[i]));
        }
    }
    weald_edit_index_free(&index);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_tree_of_a_plantation_stands),
        cmocka_unit_test(each_tree_that_is_left_out_is_told_once_with_its_cause),
        cmocka_unit_test(two_heaps_of_trees_make_two_trees_and_one_note),
        cmocka_unit_test(the_index_finds_what_a_search_of_every_edit_finds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
