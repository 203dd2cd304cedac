/* Visitors, addresses, freezing, picking and changing. */
#include "support/check.h"

#include "graph/toy_land.h"

static bool count_shallow(void *user, weald_node *node, const weald_zone *zone) {
    assert_int_equal(zone->depth, ((const toy_tile *)weald_node_values(node))->level);
    ++*(int *)user;
    return zone->depth < 1;
}

static weald_hit pick(toy_land *land, const weald_frame *frame, double x, double y) {
    weald_hit hit;
    weald_error error;
    assert_succeeds(weald_graph_pick(land->graph, frame, x, y, &hit, &error), error);
    return hit;
}

TEST(a_visitor_chooses_where_to_go_down) {
    toy_land *land = toy_create(toy_options());
    weald_frame frame = toy_from_above(512, 512, 600);
    toy_settle(land, &frame);
    int count = 0;
    weald_error error;
    assert_succeeds(weald_graph_visit(land->graph, &frame, count_shallow, &count, &error), error);
    assert_int_equal(count, 5);
    toy_free(land);
}

TEST(a_frozen_frame_draws_the_same_nodes_from_anywhere_and_steps_in_their_order) {
    toy_land *land = toy_create(toy_options());
    weald_frame frame = toy_from_above(700, 600, 300), elsewhere = toy_from_above(-900, 0, 10);
    toy_settle(land, &frame);
    int count = land->drawing_count, begun = land->begun;
    toy_tile tenth = land->drawings[9].tile, eleventh = land->drawings[10].tile;
    elsewhere.frozen = true;
    toy_evaluate(land, &elsewhere);
    assert_int_equal(land->drawing_count, count);
    elsewhere.first_nodes = 10;
    toy_evaluate(land, &elsewhere);
    assert_int_equal(land->drawing_count, 10);
    assert_non_null(toy_find(land, tenth.level, tenth.column, tenth.row));
    assert_null(toy_find(land, eleventh.level, eleventh.column, eleventh.row));
    assert_int_equal(land->begun, begun);
    toy_free(land);
}

TEST(a_pixel_picks_the_finest_node_under_it) {
    toy_land *land = toy_create(toy_options());
    land->finest = 3;
    weald_frame frame = toy_from_above(512, 512, 600);
    toy_settle(land, &frame);
    weald_hit hit = pick(land, &frame, 150, 75); /* 300 m east and 150 m north. */
    const toy_tile *tile = weald_node_values(hit.node);
    assert_int_equal(tile->level, 3);
    assert_int_equal(tile->column, 812 / 128);
    assert_int_equal(tile->row, 662 / 128);
    assert_ptr_equal(hit.mature, weald_node_parent(hit.node));
    assert_near(hit.distance, sqrt(300 * 300 + 150 * 150 + 600 * 600), 1e-6);
    assert_null(pick(land, &frame, 1, 1).node);
    toy_free(land);
}

TEST(an_address_finds_the_same_node_in_another_graph) {
    toy_land *one = toy_create(toy_options()), *other = toy_create(toy_options());
    weald_frame frame = toy_from_above(333, 777, 100);
    toy_settle(one, &frame);
    const weald_node *node = pick(one, &frame, 100, 100).node;
    weald_address address = {0};
    weald_error error;
    assert_succeeds(weald_node_address(node, &address, &error), error);
    assert_null(weald_graph_find(other->graph, &address));
    toy_settle(other, &frame);
    assert_memory_equal(weald_node_values(weald_graph_find(other->graph, &address)),
                        weald_node_values(node), 3 * sizeof(int));
    free(address.items);
    toy_free(one);
    toy_free(other);
}

TEST(a_changed_value_is_held_to_its_range_and_reaches_the_descendants) {
    toy_land *land = toy_create(toy_options());
    weald_frame frame = toy_from_above(512, 512, 1000);
    toy_settle(land, &frame);
    weald_node *node = weald_node_child(weald_graph_root(land->graph), 3);
    const weald_field *level = &land->tile_kind.fields[0], *height = &land->tile_kind.fields[1];
    weald_error error;
    assert_succeeds(weald_graph_change(land->graph, node, height, 80, &error), error);
    assert_near(weald_node_read(node, height), 50, 0);
    assert_near(weald_node_describe(node).bounds.max[2], 50, 0);
    toy_settle(land, &frame);
    assert_int_equal(toy_find(land, 1, 1, 1)->frames_drawn, 1);
    assert_near(toy_find(land, 2, 3, 3)->tile.height, 50, 0);
    assert_near(toy_find(land, 2, 0, 0)->tile.height, 0, 0);
    assert_false(weald_graph_change(land->graph, node, level, 2, &error));
    assert_contains(error.message, "level is only shown");
    toy_free(land);
}

TEST(a_node_says_why_it_was_not_drawn) {
    toy_land *land = toy_create(toy_options());
    land->finest = 1;
    const weald_node *root = weald_graph_root(land->graph);
    weald_frame near = toy_from_above(100, 100, 100), far = toy_from_above(100, 100, 9000);
    toy_evaluate(land, &near);
    assert_int_equal(weald_node_describe(root).verdict, WEALD_VERDICT_DRAWN);
    assert_int_equal(weald_node_describe(weald_node_child(root, 0)).verdict, WEALD_VERDICT_WAITING);
    assert_int_equal(weald_node_describe(weald_node_child(root, 3)).verdict, WEALD_VERDICT_OUTSIDE);
    toy_settle(land, &far);
    assert_int_equal(weald_node_describe(weald_node_child(root, 0)).verdict, WEALD_VERDICT_UNUSED);
    toy_free(land);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_visitor_chooses_where_to_go_down),
        cmocka_unit_test(
            a_frozen_frame_draws_the_same_nodes_from_anywhere_and_steps_in_their_order),
        cmocka_unit_test(a_pixel_picks_the_finest_node_under_it),
        cmocka_unit_test(an_address_finds_the_same_node_in_another_graph),
        cmocka_unit_test(a_changed_value_is_held_to_its_range_and_reaches_the_descendants),
        cmocka_unit_test(a_node_says_why_it_was_not_drawn),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
