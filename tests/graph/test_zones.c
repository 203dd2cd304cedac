/* Scale zones and depth zones, on Sierpinski's models. */
#include "support/check.h"

#include "graph/shapes/face_list.h"
#include "graph/shapes/shape_model.h"
#include "graph/visitor.h"

typedef struct {
    weald_shape_model shape_model;
    weald_address anchor;
    weald_frame frame;
    weald_face_list face_list;
} dive;

static void dive_to(dive *deep, const char *name, int depth, weald_view view, double tolerance) {
    *deep = (dive){.frame = {.view = view,
                             .tolerance = tolerance,
                             .occlusion = true,
                             .anchor = &deep->anchor,
                             .horizon = 1000}};
    weald_graph_options options = weald_graph_defaults();
    weald_box bounds;
    weald_error error;
    assert_succeeds(
        weald_shape_model_open(&deep->shape_model, name, &options, &error) &&
            weald_shape_model_dive(&deep->shape_model, depth, &deep->anchor, &bounds, &error) &&
            weald_graph_settle(deep->shape_model.graph, &deep->frame, &error),
        error);
}

static void face_list(dive *deep) {
    weald_error error;
    assert_succeeds(
        weald_face_list_draw(&deep->face_list, deep->shape_model.graph, &deep->frame, 0, &error),
        error);
}

static void end_dive(dive *deep) {
    weald_face_list_free(&deep->face_list);
    weald_shape_model_close(&deep->shape_model);
    free(deep->anchor.items);
}

static const weald_view OBLIQUE = {{-0.41, -1.23, 1.57}, 0.5, -0.55, 0.9, 240, 160};

static void assert_same_sketch(const weald_face_list *a, const weald_face_list *b) {
    assert_int_equal(a->zones.count, b->zones.count);
    for (size_t i = 0; i < a->zones.count; i++) {
        const weald_depth_zone *one = &a->zones.items[i], *other = &b->zones.items[i];
        assert_int_equal(one->vertices.count, other->vertices.count);
        for (size_t k = 0; k < one->vertices.count; k++) {
            vec3s place = one->vertices.items[k].place;
            assert_near(glms_vec3_distance(place, other->vertices.items[k].place), 0,
                        1e-6 * glms_vec3_norm(place));
        }
    }
}

TEST(a_fractal_looks_the_same_14_100_and_1000_levels_down) {
    const char *names[] = {"sierpinski-cube", "sierpinski-tetrahedron"};
    for (int i = 0; i < 2; i++) {
        dive shallow, deep;
        dive_to(&shallow, names[i], 14, OBLIQUE, 6);
        face_list(&shallow);
        assert_true(weald_face_list_triangles(&shallow.face_list) > 1000);
        for (int depth = 100; depth <= 1000; depth *= 10) {
            dive_to(&deep, names[i], depth, OBLIQUE, 6);
            face_list(&deep);
            assert_same_sketch(&deep.face_list, &shallow.face_list);
            assert_true(weald_graph_measure(deep.shape_model.graph).depth > depth);
            end_dive(&deep);
        }
        end_dive(&shallow);
    }
}

/* Whether a square of Sierpinski's carpet is solid, by its ternary digits. */
static bool is_carpet(int column, int row) {
    for (; column > 0 && row > 0; column /= 3, row /= 3) {
        if (column % 3 == 1 && row % 3 == 1) {
            return false;
        }
    }
    return true;
}

TEST(the_top_of_the_cube_is_the_exact_carpet_100_levels_down) {
    /* From straight above, the anchor's neighbours to the west and east are in view too. */
    const weald_view above = {{0.5, 0.5, 4}, 0, -GLM_PI_2, 2 * atan(0.5 / 3), 810, 270};
    dive deep;
    dive_to(&deep, "sierpinski-cube", 100, above, 5); /* Squares of 10 pixels: 27 to the anchor. */
    for (int square = 0; square < 81 * 27; square += 5) {
        int column = square % 81, row = square / 81;
        weald_hit hit;
        weald_error error;
        double x = 10 * column + 5, y = 265 - 10 * row;
        assert_succeeds(weald_graph_pick(deep.shape_model.graph, &deep.frame, x, y, &hit, &error),
                        error);
        double to_top = 3 * hypot(hypot(x - 405, y - 135), 810) / 810;
        assert_int_equal(fabs(hit.distance - to_top) < 1e-12, is_carpet(column, row));
    }
    end_dive(&deep);
}

TEST(occlusion_culling_spares_most_of_the_cube) {
    dive deep;
    dive_to(&deep, "sierpinski-cube", 14, OBLIQUE, 4);
    face_list(&deep);
    size_t culled = weald_face_list_triangles(&deep.face_list);
    deep.frame.occlusion = false;
    face_list(&deep);
    assert_true(weald_face_list_triangles(&deep.face_list) > 4 * culled);
    end_dive(&deep);
}

TEST(a_point_is_carried_between_cousins_without_loss) {
    weald_address one = {0}, other = {0};
    weald_error error;
    for (int level = 0; level < 200; level++) {
        weald_step step = {1, {{1.0 / 3, 0, 2.0 / 3}, 1.0 / 3}};
        assert_succeeds(weald_list_push(&one, step, &error), error);
    }
    assert_succeeds(weald_address_copy(&other, &one, &error), error);
    other.items[199] = (weald_step){2, {{2.0 / 3, 0, 2.0 / 3}, 1.0 / 9}};
    double point[3] = {1.25, 0.5, 0.125};
    assert_near(weald_carry_point(&one, &other, point), 3, 1e-14);
    assert_near(point[0], 0.75, 1e-14);
    assert_near(point[1], 1.5, 1e-14);
    assert_near(point[2], 0.375, 1e-14);
    free(one.items);
    free(other.items);
}

TEST(an_eye_on_the_very_surface_ends_its_refinement) {
    const weald_view touching = {{0, 0, 1}, 0.8, -0.6, 0.9, 16, 16};
    dive deep;
    dive_to(&deep, "sierpinski-cube", 0, touching, 8);
    assert_in_range(weald_graph_measure(deep.shape_model.graph).depth, 20, 30); /* 3^25 is 2^40. */
    end_dive(&deep);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_fractal_looks_the_same_14_100_and_1000_levels_down),
        cmocka_unit_test(the_top_of_the_cube_is_the_exact_carpet_100_levels_down),
        cmocka_unit_test(occlusion_culling_spares_most_of_the_cube),
        cmocka_unit_test(a_point_is_carried_between_cousins_without_loss),
        cmocka_unit_test(an_eye_on_the_very_surface_ends_its_refinement),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
