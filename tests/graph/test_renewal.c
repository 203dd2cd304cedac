/* A graph follows a change in its model. */
#include "support/check.h"

#include "core/random.h"
#include "graph/toy_land.h"

#include <unistd.h>

static bool reaches_west_of(const void *user, const weald_box *bounds) {
    return bounds->min[0] < *(const double *)user;
}

static void revise_west_of(toy_land *land, double x) {
    weald_error error;
    assert_succeeds(weald_graph_pause(land->graph, &error), error);
    land->edition++;
    assert_succeeds(weald_graph_renew(land->graph, reaches_west_of, &x, &error), error);
}

static toy_land *renewable_land(int workers) {
    weald_graph_options options = toy_options();
    options.workers = workers;
    toy_land *land = toy_create(options);
    land->tile_kind.renewal = WEALD_RENEW;
    land->finest = 3;
    return land;
}

TEST(only_touched_nodes_are_prepared_again_and_the_picture_has_no_gap) {
    toy_land *land = renewable_land(0);
    weald_frame frame = toy_from_above(512, 512, 600);
    toy_settle(land, &frame);
    int drawn = land->drawing_count;
    revise_west_of(land, 100);
    toy_evaluate(land, &frame);
    assert_int_equal(land->drawing_count, drawn);
    assert_int_equal(toy_find(land, 3, 0, 0)->tile.edition, 0);
    assert_int_equal(weald_graph_measure(land->graph).outdated, 1 + 2 + 4 + 8);

    toy_evaluate(land, &frame);
    assert_int_equal(land->drawing_count, drawn);
    assert_int_equal(weald_graph_measure(land->graph).renewed, 1 + 2 + 4 + 8);
    assert_true(weald_graph_measure(land->graph).settled);
    for (const toy_drawing *seen = land->drawings; seen < land->drawings + drawn; seen++) {
        bool is_touched = seen->tile.column == 0;
        assert_int_equal(seen->tile.edition, is_touched);
        assert_int_equal(seen->frames_drawn, is_touched ? 1 : 3);
        assert_near(seen->presence, 1, 0);
    }
    toy_free(land);
}

TEST(a_part_is_renewed_with_its_parent_and_a_kept_node_is_not) {
    for (int is_part = 0; is_part <= 1; is_part++) {
        toy_land *land = renewable_land(0);
        land->stand_level = 0;
        land->stand_kind.renewal = is_part ? WEALD_RENEW_WITH_PARENT : WEALD_KEEP;
        weald_frame frame = toy_from_above(512, 512, 600);
        toy_settle(land, &frame);
        revise_west_of(land, 100);
        toy_settle(land, &frame);
        const toy_drawing *last = &land->drawings[land->drawing_count - 1];
        assert_true(last->is_stand);
        assert_int_equal(last->tile.edition, is_part);
        toy_free(land);
    }
}

TEST(a_failed_successor_is_reported_and_leaves_the_old_node) {
    toy_land *land = renewable_land(0);
    weald_frame frame = toy_from_above(512, 512, 600);
    toy_settle(land, &frame);
    land->failing_level = 2;
    revise_west_of(land, 100);
    weald_error error;
    assert_false(weald_graph_settle(land->graph, &frame, &error));
    assert_contains(error.message, "cursed");
    toy_settle(land, &frame);
    assert_int_equal(toy_find(land, 2, 0, 0)->tile.edition, 0);
    assert_int_equal(toy_find(land, 3, 0, 0)->tile.edition, 1);
    toy_free(land);
}

TEST(changes_while_workers_run_and_the_camera_moves_end_in_the_last_edition) {
    for (uint64_t seed = 0; seed < 10; seed++) {
        toy_land *land = renewable_land(3);
        land->finest = 4;
        weald_frame frame;
        for (uint64_t step = 0; step < 60; step++) {
            uint64_t key = weald_hash(seed, step);
            frame = toy_from_above(1024 * weald_random(key, 0), 1024 * weald_random(key, 1),
                                   100 + 900 * weald_random(key, 2));
            if (weald_random(key, 3) < 0.2F) {
                revise_west_of(land, INFINITY);
            }
            toy_evaluate(land, &frame);
            usleep(50);
        }
        toy_settle(land, &frame);
        for (int i = 0; i < land->drawing_count; i++) {
            assert_int_equal(land->drawings[i].tile.edition, land->edition);
        }
        toy_free(land);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_touched_nodes_are_prepared_again_and_the_picture_has_no_gap),
        cmocka_unit_test(a_part_is_renewed_with_its_parent_and_a_kept_node_is_not),
        cmocka_unit_test(a_failed_successor_is_reported_and_leaves_the_old_node),
        cmocka_unit_test(changes_while_workers_run_and_the_camera_moves_end_in_the_last_edition),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
