/* Refinement, order and maturity. */
#include "support/check.h"

#include "core/random.h"
#include "graph/toy_land.h"

/* The toy's rule, worked out by hand for a camera that looks straight down. */
static int count_needed_tiles(const toy_land *land, const double eye[3], toy_tile tile) {
    weald_box box = toy_bounds(&tile);
    double across = fmax(fmax(box.min[0] - eye[0], eye[0] - box.max[0]), 0);
    double along = fmax(fmax(box.min[1] - eye[1], eye[1] - box.max[1]), 0);
    if (across > eye[2] || along > eye[2]) {
        return 0;
    }
    check_that(toy_find(land, tile.level, tile.column, tile.row), "tile %d/%d/%d is not drawn",
               tile.level, tile.column, tile.row);
    int count = 1;
    bool is_coarse = hypot(hypot(across, along), eye[2]) < 5 * (TOY_SIDE >> tile.level);
    for (int id = 0; id < 4 && is_coarse && tile.level < land->finest; id++) {
        toy_tile child = {tile.level + 1, 2 * tile.column + id % 2, .row = 2 * tile.row + id / 2};
        count += count_needed_tiles(land, eye, child);
    }
    return count;
}

static weald_frame random_frame(uint64_t seed) {
    return toy_from_above(weald_random_between(seed, 0, 0, TOY_SIDE),
                          weald_random_between(seed, 1, 0, TOY_SIDE),
                          exp2f(weald_random_between(seed, 2, 4, 12)));
}

TEST(only_what_is_visible_and_too_coarse_is_refined_or_prepared) {
    for (uint64_t seed = 0; seed < 40; seed++) {
        toy_land *land = toy_create(toy_options());
        weald_frame frame = random_frame(seed);
        toy_settle(land, &frame);
        int needed = count_needed_tiles(land, frame.view.eye, (toy_tile){0});
        assert_int_equal(land->drawing_count, needed);
        assert_int_equal(weald_graph_measure(land->graph).visited, needed);
        weald_error error;
        toy_land *undrawn = toy_create(toy_options());
        assert_succeeds(weald_graph_settle(undrawn->graph, &frame, &error), error);
        assert_int_equal(undrawn->begun, needed);
        toy_free(undrawn);
        toy_free(land);
    }
}

TEST(parents_come_first_and_then_near_before_far) {
    toy_land *land = toy_create(toy_options());
    weald_frame frame = toy_from_above(700, 600, 4000);
    toy_settle(land, &frame);
    const int expected[][3] = {{0, 0, 0}, {1, 1, 1}, {1, 1, 0}, {1, 0, 1}, {1, 0, 0}};
    assert_int_equal(land->drawing_count, 5);
    for (int i = 0; i < 5; i++) {
        assert_ptr_equal(toy_find(land, expected[i][0], expected[i][1], expected[i][2]),
                         &land->drawings[i]);
    }
    toy_free(land);
}

TEST(maturity_waits_for_the_children_and_then_fades_in_and_out) {
    toy_land *land = toy_create(toy_options());
    weald_frame near = toy_from_above(512, 512, 4000), far = toy_from_above(512, 512, 6000);
    const float rising[] = {0, 0.25F, 0.5F, 0.75F, 1, 1}, falling[] = {0.75F, 0.5F, 0.25F, 0};
    for (int i = 0; i < WEALD_COUNT(rising); i++) {
        toy_evaluate(land, &near);
        assert_near(land->drawings[0].maturity, rising[i], 0);
        assert_int_equal(land->drawing_count, i == 0 ? 1 : 5);
        assert_near(land->drawings[land->drawing_count - 1].presence, i == 0 ? 1 : rising[i], 0);
        assert_int_equal(weald_graph_measure(land->graph).settled, i >= 4);
    }
    for (int i = 0; i < WEALD_COUNT(falling); i++) {
        toy_evaluate(land, &far);
        assert_near(land->drawings[0].maturity, falling[i], 0);
        assert_int_equal(land->drawing_count, falling[i] > 0 ? 5 : 1);
    }
    toy_free(land);
}

TEST(a_blend_makes_maturity_follow_the_distance) {
    toy_land *land = toy_create(toy_options());
    land->tile_kind.blend = 0.5;
    weald_frame frame = toy_from_above(512, 512, 5 * TOY_SIDE / 1.2);
    toy_settle(land, &frame);
    assert_near(land->drawings[0].maturity, 0.2 / 0.5, 1e-6);
    assert_near(land->drawings[1].presence, 0.2 / 0.5, 1e-6);
    toy_free(land);
}

/* The share of the picture's centre that each level draws. */
static void weigh_levels(const toy_land *land, const double eye[3], float weights[8]) {
    float handed_down = 1;
    for (int level = 0; level < 8; level++) {
        int side = TOY_SIDE >> level, column = (int)eye[0] / side, row = (int)eye[1] / side;
        const toy_drawing *drawing = toy_find(land, level, column, row);
        check_that(drawing || handed_down == 0, "a hole at level %d", level);
        int child = 2 * (int)eye[0] / side % 2 + 2 * (2 * (int)eye[1] / side % 2);
        float shown = drawing ? drawing->shown[child] : 0;
        weights[level] = handed_down * (1 - shown);
        handed_down *= shown;
    }
}

TEST(no_level_pops_however_the_camera_jumps_up_and_down) {
    toy_land *land = toy_create(toy_options());
    float weights[2][8] = {{1}};
    for (int i = 0; i < 2000; i++) {
        weald_frame frame = toy_from_above(333.3, 444.4, random_frame(i / 37).view.eye[2]);
        frame.elapsed = 0.02;
        toy_evaluate(land, &frame);
        weigh_levels(land, frame.view.eye, weights[(i + 1) % 2]);
        for (int level = 0; level < 8; level++) {
            assert_near(weights[0][level], weights[1][level], (level + 1) * 0.02 + 1e-5);
        }
    }
    toy_free(land);
}

TEST(a_parent_stands_in_for_just_the_child_that_a_turn_exposes) {
    toy_land *land = toy_create(toy_options());
    land->finest = 1;
    weald_frame west = toy_from_above(100, 100, 100), between = toy_from_above(500, 100, 100);
    toy_rest(land, &west);
    assert_int_equal(land->begun, 2);
    const float expected[] = {0, 0.25F, 0.5F, 0.75F, 1};
    for (int i = 0; i < WEALD_COUNT(expected); i++) {
        toy_evaluate(land, &between);
        const toy_drawing *root = &land->drawings[0];
        assert_near(root->maturity, 1, 0);
        assert_near(root->shown[0], 1, 0);
        assert_near(root->shown[1], expected[i], 0);
        assert_near(root->shown[3], 1, 0); /* Out of sight. */
        assert_int_equal(toy_find(land, 1, 1, 0) != NULL, i > 0);
    }
    toy_free(land);
}

TEST(a_sibling_just_outside_is_prepared_last_and_then_shows_at_once) {
    toy_land *land = toy_create(toy_options());
    land->finest = 1;
    weald_frame before = toy_from_above(400, 100, 100), after = toy_from_above(420, 100, 100);
    toy_rest(land, &before);
    assert_null(toy_find(land, 1, 1, 0));
    assert_int_equal(land->begun, 3);
    assert_int_equal(land->prepared[2].column, 1);
    toy_evaluate(land, &after);
    assert_near(toy_find(land, 1, 1, 0)->presence, 1, 0);
    toy_free(land);
}

TEST(an_optional_child_fades_by_itself_and_is_drawn_last) {
    toy_land *land = toy_create(toy_options());
    land->stand_level = 0;
    land->tile_kind.blend = 10;
    weald_frame near = toy_from_above(512, 512, 4000), far = toy_from_above(512, 512, 6000);
    toy_evaluate(land, &near);
    for (int i = 1; i <= 7; i++) {
        toy_evaluate(land, i <= 4 ? &near : &far);
        const toy_drawing *last = &land->drawings[land->drawing_count - 1];
        assert_true(last->is_stand);
        assert_near(last->presence, 1 - abs(i - 4) * 0.25, 0);
        assert_true(land->drawings[0].maturity < 0.03);
    }
    toy_evaluate(land, &far);
    assert_int_equal(land->drawing_count, 1);
    toy_free(land);
}

static double group_at_level_one(const weald_node *node) {
    int level = ((const toy_tile *)weald_node_values(node))->level;
    return level == 0 ? 100 : level == 1 ? INFINITY : 0;
}

TEST(a_group_takes_over_only_when_its_own_children_are_ready) {
    toy_land *land = toy_create(toy_options());
    land->tile_kind.precision = group_at_level_one;
    weald_frame frame = toy_from_above(512, 512, 4000);
    const int expected[] = {1, 1, 1 + 4 + 16};
    for (int i = 0; i < WEALD_COUNT(expected); i++) {
        toy_evaluate(land, &frame);
        assert_int_equal(land->drawing_count, expected[i]);
    }
    toy_free(land);
}

TEST(a_kept_box_is_drawn_though_out_of_view) {
    toy_land *land = toy_create(toy_options());
    land->finest = 1;
    weald_frame frame = toy_from_above(100, 100, 100);
    frame.keep = &(weald_box){{900, 900, 0}, {910, 910, 1}};
    toy_settle(land, &frame);
    assert_int_equal(land->drawing_count, 3);
    assert_true(toy_find(land, 1, 0, 0)->in_view);
    assert_false(toy_find(land, 1, 1, 1)->in_view);
    toy_free(land);
}

TEST(nothing_past_the_horizon_is_drawn) {
    toy_land *land = toy_create(toy_options());
    land->finest = 1;
    weald_frame frame = toy_from_above(112, 112, 1000);
    frame.tolerance = 0.1;
    frame.horizon = hypot(1000, 450); /* Two quarters are 400 m to the side, and one 566 m. */
    toy_settle(land, &frame);
    assert_int_equal(land->drawing_count, 4);
    assert_null(toy_find(land, 1, 1, 1));
    toy_free(land);
}

static void assert_same_drawings(const toy_land *a, const toy_land *b) {
    assert_int_equal(a->drawing_count, b->drawing_count);
    for (int i = 0; i < a->drawing_count; i++) {
        const toy_drawing *one = &a->drawings[i], *other = &b->drawings[i];
        assert_memory_equal(&one->tile, &other->tile, 3 * sizeof(int));
        assert_near(one->maturity, other->maturity, 0);
        assert_near(one->presence, other->presence, 0);
        assert_memory_equal(one->shown, other->shown, sizeof one->shown);
    }
}

TEST(settling_and_resting_end_alike_whatever_came_before_and_on_any_threads) {
    weald_graph_options tight = toy_options();
    tight.workers = 3;
    tight.memory_budget = 50 * TOY_TILE_BYTES;
    toy_land *worn = toy_create(tight);
    worn->stand_level = 3;
    worn->tile_kind.blend = 0.4;
    for (uint64_t seed = 0; seed < 30; seed++) {
        toy_land *fresh = toy_create(toy_options());
        fresh->stand_level = 3;
        fresh->tile_kind.blend = 0.4;
        weald_frame frame = random_frame(seed);
        toy_rest(fresh, &frame);
        for (uint64_t turn = 0; turn < 9; turn++) {
            weald_frame elsewhere = random_frame(weald_hash(seed, turn / 3));
            toy_evaluate(worn, &elsewhere);
        }
        toy_settle(worn, &frame);
        assert_true(weald_graph_measure(worn->graph).settled);
        assert_same_drawings(worn, fresh);
        toy_free(fresh);
    }
    toy_free(worn);
}

static weald_error failure_of(toy_land *land) {
    weald_frame frame = toy_from_above(100, 100, 500);
    weald_error error;
    assert_false(weald_graph_settle(land->graph, &frame, &error));
    return error;
}

TEST(a_failure_names_its_node_once_and_the_parent_stands_in) {
    toy_land *land = toy_create(toy_options());
    land->failing_level = 1;
    assert_string_equal(failure_of(land).message, "tile 0: this ground is cursed");
    weald_frame frame = toy_from_above(512, 512, 4000);
    toy_settle(land, &frame);
    assert_int_equal(land->drawing_count, 4);
    assert_near(land->drawings[0].shown[0], 0, 0);
    assert_near(land->drawings[0].shown[1], 1, 0);
    toy_free(land);
}

TEST(a_root_that_fails_is_reported_every_time) {
    toy_land *land = toy_create(toy_options());
    land->failing_level = 0;
    assert_contains(failure_of(land).message, "cursed");
    assert_contains(failure_of(land).message, "cursed");
    toy_free(land);
}

static bool add_copy(weald_node *node, double scale, weald_error *error) {
    return weald_node_add_child(node, 7, weald_node_kind_of(node),
                                (weald_placement){.scale = scale}, NULL, error);
}

static bool add_twins(weald_node *node, weald_error *error) {
    bool added = add_copy(node, 1, error);
    return added && add_copy(node, 1, error);
}

static bool add_a_point(weald_node *node, weald_error *error) {
    return add_copy(node, 0, error);
}

static bool add_itself(weald_node *node, weald_error *error) {
    return add_copy(node, 1, error);
}

static bool add_no_kind(weald_node *node, weald_error *error) {
    return weald_node_add_child(node, 0, NULL, (weald_placement){.scale = 1}, NULL, error);
}

TEST(a_wrong_model_is_told_what_to_mend) {
    const struct {
        bool (*children)(weald_node *, weald_error *);
        const char *message;
    } cases[] = {
        {add_twins, "two children have the id 7"},
        {add_a_point, "a tile is misplaced"},
        {add_itself, "still too coarse 500 levels down"},
        {add_no_kind, "give it `name`, `bounds` and `draw`"},
    };
    for (int i = 0; i < WEALD_COUNT(cases); i++) {
        toy_land *land = toy_create(toy_options());
        land->tile_kind.children = cases[i].children;
        assert_contains(failure_of(land).message, cases[i].message);
        toy_free(land);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_what_is_visible_and_too_coarse_is_refined_or_prepared),
        cmocka_unit_test(parents_come_first_and_then_near_before_far),
        cmocka_unit_test(maturity_waits_for_the_children_and_then_fades_in_and_out),
        cmocka_unit_test(a_blend_makes_maturity_follow_the_distance),
        cmocka_unit_test(no_level_pops_however_the_camera_jumps_up_and_down),
        cmocka_unit_test(a_parent_stands_in_for_just_the_child_that_a_turn_exposes),
        cmocka_unit_test(a_sibling_just_outside_is_prepared_last_and_then_shows_at_once),
        cmocka_unit_test(an_optional_child_fades_by_itself_and_is_drawn_last),
        cmocka_unit_test(a_group_takes_over_only_when_its_own_children_are_ready),
        cmocka_unit_test(a_kept_box_is_drawn_though_out_of_view),
        cmocka_unit_test(nothing_past_the_horizon_is_drawn),
        cmocka_unit_test(settling_and_resting_end_alike_whatever_came_before_and_on_any_threads),
        cmocka_unit_test(a_failure_names_its_node_once_and_the_parent_stands_in),
        cmocka_unit_test(a_root_that_fails_is_reported_every_time),
        cmocka_unit_test(a_wrong_model_is_told_what_to_mend),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
