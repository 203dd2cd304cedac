/* What happens to a skeleton after the turtle: radii, avoidance and simplifying. */
#include "support/check.h"

#include "tree/growing.h"
#include "tree/simplify.h"

#define ABOP "turtle = abop\nangle = 90\naxiom = "

TEST(a_fork_shares_out_its_cross_section) {
    for (int exponent = 2; exponent <= 3; exponent++) {
        char text[128];
        snprintf(text, sizeof text, ABOP "F[+F(3)][-FL(2)]F(2)\nradius = 0.5\npipe_exponent = %d",
                 exponent);
        weald_skeleton plant = skeleton_from_text(text);
        const weald_segment *segments = plant.segments.items;
        assert_near(segments[0].r0, 0.5, 1e-6);
        assert_near(pow(segments[1].r0, exponent) + pow(segments[2].r0, exponent) +
                        pow(segments[3].r0, exponent),
                    pow(segments[0].r1, exponent), 1e-6);
        assert_near(segments[1].r0, segments[2].r0, 1e-6); /* Both carry 3. */
        weald_skeleton_free(&plant);
    }
}

TEST(a_drawn_width_is_the_least_that_the_pipe_model_gives) {
    weald_skeleton plant =
        skeleton_from_text(ABOP "F[+!(0.4)F][-!(9)F]F(97)\nradius = 1\nradii = pipe");
    assert_near(plant.segments.items[1].r0, 0.2, 1e-6);
    assert_near(plant.segments.items[2].r0, sqrt(0.99), 1e-6); /* Its parent's. */
    weald_skeleton_free(&plant);
}

TEST(simplifying_removes_only_straight_nodes_with_one_child) {
    weald_skeleton plant =
        skeleton_from_text("axiom = AAA[+AA]A+A\ndecay = 0.5\nleaves_density = 0");
    bool removed[7];
    weald_error error;
    assert_succeeds(weald_skeleton_simplify(&plant, 0.0001F, removed, &error), error);
    check_skeleton_is_sound(&plant);
    assert_memory_equal(removed, ((bool[]){true, true, false, true, false, false, false}),
                        sizeof removed);
    assert_int_equal(plant.segments.count, 4);
    const weald_segment *trunk = plant.segments.items;
    assert_true(trunk->p1.y == 3 && trunk->r0 == 1 && trunk->r1 == 0.125F);
    assert_int_equal(plant.segments.items[3].parent, 2);
    weald_skeleton_free(&plant);
}

TEST(simplifying_keeps_a_slow_curve_and_its_leaves_on_the_wood) {
    weald_skeleton plant = skeleton_from_text(ABOP "A\nsteps = 180\nA -> F[-L]+(1)A");
    weald_error error;
    assert_succeeds(weald_skeleton_simplify(&plant, glm_rad(5.2F), NULL, &error), error);
    /* A chord turns half as fast as its arc, so each run holds ten segments. */
    assert_int_equal(plant.segments.count, 18);
    assert_int_equal(plant.leaves.count, 180);
    for (size_t i = 0; i < plant.leaves.count; i++) {
        const weald_leaf *leaf = &plant.leaves.items[i];
        const weald_segment *bearer = &plant.segments.items[leaf->segment];
        assert_near(glms_vec3_distance(bearer->p0, leaf->position) +
                        glms_vec3_distance(leaf->position, bearer->p1),
                    glms_vec3_distance(bearer->p0, bearer->p1), 1e-4);
    }
    weald_skeleton_free(&plant);
}

/* A slow, obvious test: does a point of `a` lie in `b`, while neither starts in the other? */
static bool pierces(const weald_segment *a, const weald_segment *b) {
    float reach = a->r0 + b->r0;
    if (glms_vec3_distance(a->p0, weald_segment_nearest(b, a->p0)) < 1.02F * reach ||
        glms_vec3_distance(b->p0, weald_segment_nearest(a, b->p0)) < 1.02F * reach) {
        return false;
    }
    for (int i = 0; i <= 16; i++) {
        vec3s point = glms_vec3_lerp(a->p0, a->p1, (float)i / 16);
        if (glms_vec3_distance(point, weald_segment_nearest(b, point)) < 0.99F * reach) {
            return true;
        }
    }
    return false;
}

static int collisions_in(const weald_skeleton *plant) {
    int count = 0;
    for (size_t i = 0; i < plant->segments.count; i++) {
        for (size_t j = 0; j < i; j++) {
            count += pierces(&plant->segments.items[i], &plant->segments.items[j]);
        }
    }
    return count;
}

TEST(a_thicket_bends_or_is_pruned_until_nothing_collides) {
    const char *ways[] = {"none", "prune", "bend"};
    for (int angle = 30; angle <= 60; angle += 10) {
        size_t counts[3];
        for (int way = 0; way < 3; way++) {
            char text[256];
            snprintf(text, sizeof text,
                     ABOP "F(6)A\nsteps = 5\nradius = 0.7\navoid = %s\n"
                          "A -> [?(%d)FLA][?(%d)FLA][?(20)FLA]",
                     ways[way], angle, angle);
            weald_skeleton plant = skeleton_from_text(text);
            assert_int_equal(collisions_in(&plant) > 0, way == 0);
            assert_int_equal(plant.leaves.count, plant.segments.count - 1);
            for (size_t i = 0; i < plant.leaves.count; i++) {
                const weald_leaf *leaf = &plant.leaves.items[i];
                const weald_segment *bearer = &plant.segments.items[leaf->segment];
                assert_near(
                    glms_vec3_distance(weald_along(bearer->p0, leaf->direction, 1), leaf->position),
                    0, 1e-4);
            }
            counts[way] = plant.segments.count;
            weald_skeleton_free(&plant);
        }
        assert_true(counts[1] < counts[2] && counts[2] <= counts[0]);
    }
}

TEST(the_lighter_of_two_crossing_branches_gives_way) {
    /* A square loop that would run back through the trunk. */
    weald_skeleton pruned =
        skeleton_from_text(ABOP "F[-F+F+F(3)]F(9)\nradius = 0.1\navoid = prune");
    assert_int_equal(pruned.segments.count, 4);
    assert_near(pruned.segments.items[3].p1.y, 10, 1e-5);
    weald_skeleton_free(&pruned);

    weald_skeleton bent = skeleton_from_text(ABOP "F[-F+F+F(3)]F(9)\nradius = 0.1\navoid = bend");
    assert_int_equal(bent.segments.count, 5);
    assert_int_equal(collisions_in(&bent), 0);
    weald_skeleton_free(&bent);
}

TEST(branches_and_leaves_stop_at_the_ground) {
    weald_skeleton plant =
        skeleton_from_text(ABOP "F[-F-L(1.5)F(0.6)L(1.5)F(0.6)]F(5)\navoid = bend");
    assert_int_equal(plant.segments.count, 4);
    assert_int_equal(plant.leaves.count, 1);
    assert_near(plant.leaves.items[0].length, 1, 1e-5);
    weald_skeleton_free(&plant);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_fork_shares_out_its_cross_section),
        cmocka_unit_test(a_drawn_width_is_the_least_that_the_pipe_model_gives),
        cmocka_unit_test(simplifying_removes_only_straight_nodes_with_one_child),
        cmocka_unit_test(simplifying_keeps_a_slow_curve_and_its_leaves_on_the_wood),
        cmocka_unit_test(a_thicket_bends_or_is_pruned_until_nothing_collides),
        cmocka_unit_test(the_lighter_of_two_crossing_branches_gives_way),
        cmocka_unit_test(branches_and_leaves_stop_at_the_ground),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
