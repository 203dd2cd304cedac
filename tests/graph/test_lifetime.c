/* The workers, the budget, and how long nodes live. */
#include "support/check.h"

#include "core/random.h"
#include "graph/toy_land.h"

#include <unistd.h>

static toy_land *create_with(int workers, size_t tiles_in_budget, double patience) {
    weald_graph_options options = toy_options();
    options.workers = workers;
    options.memory_budget = tiles_in_budget * TOY_TILE_BYTES;
    options.patience = patience;
    return toy_create(options);
}

static void wait_until_held(const toy_land *land, int count) {
    while (land->held < count) {
        usleep(100);
    }
}

TEST(the_nearest_of_equal_nodes_is_prepared_first) {
    toy_land *land = create_with(0, 1000, INFINITY);
    weald_frame frame = toy_from_above(700, 600, 4000);
    toy_evaluate(land, &frame);
    const int expected[][2] = {{1, 1}, {1, 0}, {0, 1}, {0, 0}};
    for (int i = 0; i < 4; i++) {
        assert_int_equal(land->prepared[1 + i].column, expected[i][0]);
        assert_int_equal(land->prepared[1 + i].row, expected[i][1]);
    }
    toy_free(land);
}

TEST(frames_go_on_while_a_worker_is_busy_and_stale_requests_lapse) {
    toy_land *land = create_with(1, 1000, INFINITY);
    land->held_level = 1;
    weald_frame near = toy_from_above(512, 512, 4000), far = toy_from_above(512, 512, 6000);
    toy_evaluate(land, &near);
    wait_until_held(land, 1);
    toy_evaluate(land, &near);
    assert_int_equal(land->drawing_count, 1);
    assert_int_equal(weald_graph_measure(land->graph).waiting, 4);
    toy_evaluate(land, &far);
    land->held_level = -1;
    toy_settle(land, &far);
    assert_int_equal(land->begun, 2); /* The root, and the one that was in hand. */
    toy_free(land);
}

static void *let_go_once_four_are_held(void *land) {
    wait_until_held(land, 4);
    ((toy_land *)land)->held_level = -1;
    return NULL;
}

TEST(settling_uses_every_worker_and_its_own_thread) {
    toy_land *land = create_with(3, 1000, INFINITY);
    land->held_level = 1;
    pthread_t watcher;
    assert_int_equal(pthread_create(&watcher, NULL, let_go_once_four_are_held, land), 0);
    weald_frame frame = toy_from_above(512, 512, 4000);
    toy_settle(land, &frame);
    pthread_join(watcher, NULL);
    assert_int_equal(land->drawing_count, 5);
    toy_free(land);
}

TEST(the_ancestors_of_a_node_in_hand_outlive_any_budget) {
    toy_land *land = create_with(1, 0, 0);
    weald_frame middling = toy_from_above(100, 100, 4000), near = toy_from_above(100, 100, 100);
    weald_frame away = toy_from_above(-5000, 0, 100);
    toy_settle(land, &middling);
    land->held_level = 2;
    toy_evaluate(land, &near);
    wait_until_held(land, 1);
    toy_evaluate(land, &away);
    assert_int_equal(land->holding, 2); /* The root and the parent. */
    land->held_level = -1;
    toy_settle(land, &away);
    toy_settle(land, &away);
    assert_int_equal(land->holding, 1);
    toy_free(land);
}

TEST(a_node_keeps_its_state_while_unseen_until_patience_runs_out) {
    toy_land *land = create_with(0, 1000, 10);
    land->finest = 1;
    weald_frame here = toy_from_above(100, 100, 100), there = toy_from_above(900, 900, 100);
    const int frames_away[] = {32, 64}, frames_drawn[] = {2, 1}; /* 8 s and 16 s. */
    toy_settle(land, &here);
    for (int trip = 0; trip < 2; trip++) {
        for (int i = 0; i < frames_away[trip]; i++) {
            toy_evaluate(land, &there);
        }
        toy_settle(land, &here);
        assert_int_equal(toy_find(land, 1, 0, 0)->frames_drawn, frames_drawn[trip]);
    }
    toy_free(land);
}

TEST(the_budget_takes_the_longest_unseen_first) {
    toy_land *land = create_with(0, 4, INFINITY); /* Three tiles, with their records. */
    land->finest = 1;
    weald_frame frames[] = {toy_from_above(900, 100, 100), toy_from_above(100, 100, 100),
                            toy_from_above(100, 900, 100)};
    for (int i = 0; i < 3; i++) {
        toy_settle(land, &frames[i]);
    }
    assert_int_equal(land->holding, 3);
    const weald_node *root = weald_graph_root(land->graph);
    assert_true(weald_node_describe(weald_node_child(root, 0)).ready);
    assert_false(weald_node_describe(weald_node_child(root, 1)).ready);
    toy_free(land);
}

TEST(a_long_flight_stays_within_the_budget) {
    const size_t tiles = 400;
    toy_land *land = create_with(0, tiles, INFINITY);
    land->stand_level = 4;
    for (int i = 0; i < 1500; i++) {
        weald_frame frame =
            toy_from_above(512 + 450 * sin(i / 70.0), 512 + 450 * cos(i / 110.0), 50);
        toy_evaluate(land, &frame);
        /* What a frame prepares is counted by the next. */
        size_t fresh = 20;
        assert_true(weald_graph_measure(land->graph).bytes <= (tiles + fresh) * TOY_TILE_BYTES);
        assert_true((size_t)land->holding <= tiles + fresh);
    }
    assert_true((size_t)land->begun > 5 * tiles);
    toy_free(land);
}

TEST(a_view_at_rest_prepares_nothing_twice_in_any_budget) {
    for (size_t tiles = 0; tiles < 200; tiles += 7) {
        toy_land *land = create_with(0, tiles, 1);
        weald_frame frame = toy_from_above(300, 700, 45);
        for (int i = 0; i < 60; i++) {
            toy_evaluate(land, &frame);
        }
        int begun = land->begun;
        for (int i = 0; i < 40; i++) {
            toy_evaluate(land, &frame);
        }
        check_that(land->begun == begun, "it churns in a budget of %zu tiles", tiles);
        toy_free(land);
    }
}

static weald_box loose_until_prepared(const weald_node *node) {
    const toy_tile *tile = weald_node_values(node);
    return toy_bounds(tile->frames_drawn ? tile : &(toy_tile){0});
}

TEST(a_node_that_proved_to_be_out_of_sight_is_not_prepared_again) {
    toy_land *land = create_with(0, 0, 0);
    land->finest = 1;
    land->tile_kind.bounds = loose_until_prepared;
    weald_frame frame = toy_from_above(100, 100, 100);
    for (int i = 0; i < 10; i++) {
        toy_evaluate(land, &frame);
    }
    assert_int_equal(land->begun, 5);
    assert_int_equal(land->holding, 2);
    toy_free(land);
}

TEST(workers_sweeps_and_changes_do_not_trip_over_each_other) {
    toy_land *land = create_with(4, 60, 0.5);
    land->stand_level = 2;
    for (uint64_t i = 0; i < 3000; i++) {
        weald_frame frame = toy_from_above(weald_random_between(i / 8, 0, 0, TOY_SIDE), 500, 90);
        toy_evaluate(land, &frame);
        assert_true(land->drawing_count > 0);
        weald_node *node = weald_node_child(weald_graph_root(land->graph), i % 4);
        weald_error error;
        if (i % 101 == 0 && node) {
            assert_succeeds(
                weald_graph_change(land->graph, node, &land->tile_kind.fields[1], 1, &error),
                error);
        }
    }
    toy_free(land);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_nearest_of_equal_nodes_is_prepared_first),
        cmocka_unit_test(frames_go_on_while_a_worker_is_busy_and_stale_requests_lapse),
        cmocka_unit_test(settling_uses_every_worker_and_its_own_thread),
        cmocka_unit_test(the_ancestors_of_a_node_in_hand_outlive_any_budget),
        cmocka_unit_test(a_node_keeps_its_state_while_unseen_until_patience_runs_out),
        cmocka_unit_test(the_budget_takes_the_longest_unseen_first),
        cmocka_unit_test(a_long_flight_stays_within_the_budget),
        cmocka_unit_test(a_view_at_rest_prepares_nothing_twice_in_any_budget),
        cmocka_unit_test(a_node_that_proved_to_be_out_of_sight_is_not_prepared_again),
        cmocka_unit_test(workers_sweeps_and_changes_do_not_trip_over_each_other),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
