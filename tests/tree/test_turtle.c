#include "support/check.h"

#include "tree/growing.h"

#define FRAME "angle = 90\naxiom = "
#define SPHERICAL "turtle = spherical\nangle = 90\nangle2 = 30\naxiom = "
#define ABOP "turtle = abop\nangle = 90\naxiom = "

static void check_point(vec3s point, vec3s expected, const char *text) {
    check_that(glms_vec3_distance(point, expected) < 1e-4F, "%s gives (%g, %g, %g)", text, point.x,
               point.y, point.z);
}

/* The frame's values are the course's matrices times (0, 1, 0); the spherical turtle's are
 * (sin φ cos θ, sin φ sin θ, cos φ); the book's are its matrices, with left at first along -x. */
TEST(each_turtle_turns_as_its_paper_says) {
    static const struct {
        const char *text;
        vec3s end;
    } cases[] = {{FRAME "Ab", {{0, 2, 0}}},
                 {FRAME "+A", {{0, 0, 1}}},
                 {FRAME "-A", {{0, 0, -1}}},
                 {FRAME "^A", {{-1, 0, 0}}},
                 {FRAME "_A", {{1, 0, 0}}},
                 {FRAME "/+A", {{1, 0, 0}}},
                 {FRAME "\\+A", {{-1, 0, 0}}},
                 {FRAME "A[+A]&A(2)", {{0, 3, 0}}},
                 {SPHERICAL "XF", {{0, 1, 0}}},
                 {SPHERICAL "+F", {{-1, 0, 0}}},
                 {SPHERICAL "&F", {{0, 0.86603F, -0.5F}}},
                 {SPHERICAL "^-F", {{0.86603F, 0, 0.5F}}},
                 {ABOP "+F", {{-1, 0, 0}}},
                 {ABOP "-(30)F(2)", {{1, 1.73205F, 0}}},
                 {ABOP "&F", {{0, 0, -1}}},
                 {ABOP "^F", {{0, 0, 1}}},
                 {ABOP "\\+F", {{0, 0, -1}}},
                 {ABOP "/+F", {{0, 0, 1}}},
                 {ABOP "|F+F", {{1, -1, 0}}},
                 {ABOP "&/(37)$^F", {{0, 1, 0}}},
                 {ABOP "XFfG\ndraw = FG", {{0, 3, 0}}}};
    for (int i = 0; i < WEALD_COUNT(cases); i++) {
        weald_skeleton plant = skeleton_from_text(cases[i].text);
        check_point(plant.segments.items[plant.segments.count - 1].p1, cases[i].end, cases[i].text);
        weald_skeleton_free(&plant);
    }
}

TEST(the_frame_turtle_starts_at_alpha_and_decays) {
    weald_skeleton plant = skeleton_from_text("axiom = A[+B]C\nlength = 2\ndecay = 0.5");
    const weald_segment *segments = plant.segments.items;
    assert_int_equal(plant.segments.count, 3);
    assert_true(segments[0].r0 == 2 && segments[0].r1 == 1);
    for (int i = 1; i < 3; i++) {
        assert_true(segments[i].parent == 0 && segments[i].r0 == 1 && segments[i].r1 == 0.5F);
    }
    weald_skeleton_free(&plant);
}

TEST(the_spherical_turtle_sets_a_leaf_at_each_bracket_and_stays_in_its_plane) {
    weald_skeleton plant = skeleton_from_text("turtle = spherical\naxiom = X\nsteps = 6\n"
                                              "X -> F[+X]F[-X]+X\nF -> FF");
    assert_int_equal(plant.segments.count, 1330);
    assert_int_equal(plant.leaves.count, 728);
    for (size_t i = 0; i < plant.segments.count; i++) {
        assert_near(plant.segments.items[i].p1.z, 0, 0);
    }
    weald_skeleton_free(&plant);
}

TEST(variance_spreads_each_turn_over_its_whole_range) {
    weald_skeleton plant = skeleton_from_text("turtle = spherical\nangle = 40\nvariance = 0.25\n"
                                              "axiom = A\nsteps = 500\nA -> [+F]A");
    float least = INFINITY;
    float greatest = 0;
    for (size_t i = 0; i < plant.segments.count; i++) {
        float angle = glm_deg(acosf(plant.segments.items[i].p1.y));
        least = fminf(least, angle);
        greatest = fmaxf(greatest, angle);
    }
    assert_near(least, 30.25, 0.26);
    assert_near(greatest, 49.75, 0.26);
    weald_skeleton_free(&plant);
}

TEST(tropism_turns_by_elasticity_times_the_cross_product) {
    const char *texts[] = {ABOP "-(30)FF\nelasticity = 0.4", ABOP "~(0.4)-(30)/(70)FF",
                           ABOP "-(30)FF\nelasticity = -0.2\ntropism = 0, 2, 0"};
    float angle = glm_rad(30) + 0.4F * sinf(glm_rad(30));
    for (int i = 0; i < WEALD_COUNT(texts); i++) {
        weald_skeleton plant = skeleton_from_text(texts[i]);
        check_point(glms_vec3_sub(plant.segments.items[1].p1, plant.segments.items[1].p0),
                    weald_vec3(sinf(angle), cosf(angle), 0), texts[i]);
        weald_skeleton_free(&plant);
    }
}

TEST(an_at_sign_draws_a_branch_back_to_its_course) {
    weald_skeleton plant = skeleton_from_text(ABOP "-@(0.5)+(30)FF");
    float angle = glm_rad(30) - 0.5F * sinf(glm_rad(30));
    check_point(glms_vec3_sub(plant.segments.items[1].p1, plant.segments.items[1].p0),
                weald_vec3(cosf(angle), sinf(angle), 0), "@");
    weald_skeleton_free(&plant);
}

TEST(a_question_mark_turns_by_its_angle_to_any_side) {
    weald_skeleton plant = skeleton_from_text(ABOP "A\nsteps = 900\nA -> [?(60)F]A");
    vec3s sum = glms_vec3_zero();
    for (size_t i = 0; i < plant.segments.count; i++) {
        assert_near(plant.segments.items[i].p1.y, 0.5, 1e-5);
        sum = glms_vec3_add(sum, plant.segments.items[i].p1);
    }
    assert_near(hypotf(sum.x, sum.z) / 900, 0, 0.08);
    weald_skeleton_free(&plant);
}

TEST(a_move_starts_a_new_root_and_a_length_of_zero_draws_nothing) {
    weald_skeleton plant = skeleton_from_text(ABOP "L[+F]F(0)Ff(0)FfF");
    const int32_t parents[] = {-1, -1, 1, -1};
    assert_int_equal(plant.segments.count, WEALD_COUNT(parents));
    for (int i = 0; i < WEALD_COUNT(parents); i++) {
        assert_int_equal(plant.segments.items[i].parent, parents[i]);
    }
    weald_skeleton_free(&plant);
}

TEST(an_exclamation_mark_sets_or_shrinks_the_width) {
    weald_skeleton plant = skeleton_from_text(ABOP "!(4)F!F\ndecay = 0.25");
    assert_near(plant.segments.items[0].r1, 2, 0);
    assert_near(plant.segments.items[1].r0, 0.5, 0);
    weald_skeleton_free(&plant);
}

TEST(a_leaf_or_an_outline_stands_where_the_turtle_does) {
    const char *texts[] = {ABOP "F-L(2)", ABOP "F-{+(60)f-(60)f-(60)f-(120)f(2)}"};
    for (int i = 0; i < WEALD_COUNT(texts); i++) {
        weald_skeleton plant = skeleton_from_text(texts[i]);
        assert_int_equal(plant.leaves.count, 1);
        check_point(plant.leaves.items[0].position, weald_vec3(0, 1, 0), texts[i]);
        check_point(plant.leaves.items[0].direction, weald_vec3(1, 0, 0), texts[i]);
        assert_near(plant.leaves.items[0].length, 2, 1e-5);
        weald_skeleton_free(&plant);
    }
}

TEST(leaves_turn_their_faces_to_the_light) {
    weald_skeleton plant = skeleton_from_text(ABOP "F-F/(20)L\nleaf_facing = 1");
    assert_near(plant.leaves.items[0].normal.y, 1, 1e-5);
    weald_skeleton_free(&plant);
}

/* With a decay of a half, the radii start at 1, 0.5, 0.25 and 0.125. */
#define TWIG "axiom = AAAA\ndecay = 0.5\nleaves_cutoff = 0.3\nleaves_density = 200\n"

TEST(thin_wood_bears_leaves_on_stalks) {
    weald_skeleton plant = skeleton_from_text(TWIG);
    assert_int_equal(plant.leaves.count, 400);
    for (size_t i = 0; i < plant.leaves.count; i++) {
        const weald_leaf *leaf = &plant.leaves.items[i];
        check_point(leaf->position, weald_vec3(0, glm_clamp(leaf->position.y, 2, 4), 0), "a stalk");
        assert_true(leaf->direction.y > 0);
    }
    weald_skeleton_free(&plant);
}

TEST(the_courses_triangles_float_within_half_alpha_and_overshoot_the_tip) {
    weald_skeleton plant = skeleton_from_text(TWIG "leaf = triangle");
    float farthest = 0;
    float highest = 0;
    for (size_t i = 0; i < plant.leaves.count; i++) {
        vec3s place = plant.leaves.items[i].position;
        farthest = fmaxf(farthest, hypotf(place.x, place.z));
        highest = fmaxf(highest, place.y);
    }
    assert_near(farthest, 0.49, 0.0101);
    assert_near(highest, 4.95, 0.0501);
    weald_skeleton_free(&plant);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_turtle_turns_as_its_paper_says),
        cmocka_unit_test(the_frame_turtle_starts_at_alpha_and_decays),
        cmocka_unit_test(the_spherical_turtle_sets_a_leaf_at_each_bracket_and_stays_in_its_plane),
        cmocka_unit_test(variance_spreads_each_turn_over_its_whole_range),
        cmocka_unit_test(tropism_turns_by_elasticity_times_the_cross_product),
        cmocka_unit_test(an_at_sign_draws_a_branch_back_to_its_course),
        cmocka_unit_test(a_question_mark_turns_by_its_angle_to_any_side),
        cmocka_unit_test(a_move_starts_a_new_root_and_a_length_of_zero_draws_nothing),
        cmocka_unit_test(an_exclamation_mark_sets_or_shrinks_the_width),
        cmocka_unit_test(a_leaf_or_an_outline_stands_where_the_turtle_does),
        cmocka_unit_test(leaves_turn_their_faces_to_the_light),
        cmocka_unit_test(thin_wood_bears_leaves_on_stalks),
        cmocka_unit_test(the_courses_triangles_float_within_half_alpha_and_overshoot_the_tip),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
