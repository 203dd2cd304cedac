#include "support/check.h"

#include "core/random.h"
#include "graph/occlusion.h"
#include "graph/toy_land.h"

/* At the origin, looking north. The size is no multiple of a tile's. */
static const weald_view NORTH = {.field = 1.2, .width = 75, .height = 53};
static const weald_zone ORIGIN = {0};

static weald_occlusion start(void) {
    weald_occlusion occlusion = {0};
    weald_lens lens = weald_lens_of(&NORTH);
    weald_error error;
    assert_succeeds(weald_occlusion_clear(&occlusion, &lens, &error), error);
    return occlusion;
}

static void add_wall(weald_occlusion *occlusion, double west, double east, double y) {
    const double corners[4][3] = {{west, y, -99}, {east, y, -99}, {east, y, 99}, {west, y, 99}};
    weald_occlusion_add(occlusion, &ORIGIN, corners);
}

static bool hides_cube(const weald_occlusion *occlusion, double x, double y, double z) {
    return weald_occlusion_hides(occlusion, &ORIGIN,
                                 &(weald_box){{x, y, z}, {x + 2, y + 2, z + 2}});
}

TEST(a_wall_hides_what_is_behind_it_but_not_what_touches_it_or_peeps_out) {
    weald_occlusion occlusion = start();
    add_wall(&occlusion, -99, 2, 10);
    assert_true(hides_cube(&occlusion, -1, 20, -1));
    assert_true(hides_cube(&occlusion, -20, 20, 12)); /* In the picture's corner. */
    assert_false(hides_cube(&occlusion, -1, 10, -1));
    assert_false(hides_cube(&occlusion, -1, 5, -1));
    assert_false(hides_cube(&occlusion, 2.1, 20, -1));
    assert_false(hides_cube(&occlusion, -1, -1, -1)); /* Round the eye. */
    weald_occlusion_free(&occlusion);
}

TEST(a_slit_of_one_pixel_shows_what_is_behind_it) {
    weald_occlusion occlusion = start();
    add_wall(&occlusion, -99, -0.01, 10);
    add_wall(&occlusion, 0.01, 99, 10);
    assert_false(hides_cube(&occlusion, -1, 20, -1));
    weald_occlusion_free(&occlusion);
}

static double ridge_height(double y) {
    return 28 - 0.3 * fabs(y - 100);
}

TEST(a_ridge_of_many_quads_hides_across_their_joints_even_from_on_top_of_them) {
    for (uint64_t seed = 0; seed < 50; seed++) {
        weald_occlusion occlusion = start();
        double side = weald_random_between(seed, 0, 5, 60), shift = side * weald_random(seed, 1);
        for (int row = 0; row < 6; row++) {
            double south = 20.0 * row - 20, north = south + 20; /* The first is under the eye. */
            for (int column = -40; column < 40; column++) {
                double west = shift + side * column, east = shift + side * (column + 1);
                const double corners[4][3] = {{west, south, ridge_height(south)},
                                              {east, south, ridge_height(south)},
                                              {east, north, ridge_height(north)},
                                              {west, north, ridge_height(north)}};
                weald_occlusion_add(&occlusion, &ORIGIN, corners);
            }
        }
        assert_true(weald_occlusion_hides(&occlusion, &ORIGIN,
                                          &(weald_box){{-900, 300, -900}, {900, 400, 70}}));
        assert_false(weald_occlusion_hides(&occlusion, &ORIGIN,
                                           &(weald_box){{-900, 300, -900}, {900, 400, 90}}));
        weald_occlusion_free(&occlusion);
    }
}

TEST(a_floor_that_runs_behind_the_eye_hides_the_cellar) {
    weald_occlusion occlusion = start();
    const double corners[4][3] = {{-99, -99, -1}, {99, -99, -1}, {99, 99, -1}, {-99, 99, -1}};
    weald_occlusion_add(&occlusion, &ORIGIN, corners);
    assert_true(hides_cube(&occlusion, -1, 10, -7));
    assert_false(hides_cube(&occlusion, -1, 10, -2.5));
    weald_occlusion_free(&occlusion);
}

typedef struct {
    double corner[3], one[3], other[3];
} parallelogram;

/* Möller and Trumbore's test, for a ray from the origin. */
static double depth_of_parallelogram(const parallelogram *shape, const double ray[3]) {
    double start[3], p[3], q[3];
    weald_subtract(ORIGIN.eye, shape->corner, start);
    weald_cross(ray, shape->other, p);
    weald_cross(start, shape->one, q);
    double volume = weald_dot(shape->one, p);
    double u = weald_dot(start, p) / volume, v = weald_dot(ray, q) / volume;
    double depth = weald_dot(shape->other, q) / volume;
    return u >= 0 && u <= 1 && v >= 0 && v <= 1 && depth > 0 ? depth : INFINITY;
}

static parallelogram add_random_parallelogram(weald_occlusion *occlusion, uint64_t key) {
    parallelogram shape;
    double corners[4][3];
    for (int axis = 0; axis < 3; axis++) {
        shape.corner[axis] = weald_random_between(key, axis, -12, 12) + (axis == 1 ? 12 : 0);
        shape.one[axis] = weald_random_between(key, 3 + axis, -15, 15);
        shape.other[axis] = weald_random_between(key, 6 + axis, -15, 15);
        for (int i = 0; i < 4; i++) {
            corners[i][axis] = shape.corner[axis] + (i == 1 || i == 2) * shape.one[axis] +
                               (i >= 2) * shape.other[axis];
        }
    }
    weald_occlusion_add(occlusion, &ORIGIN, (const double(*)[3])corners);
    return shape;
}

enum { OCCLUDERS = 25 };

static bool is_seen_by_rays(const weald_lens *lens, const parallelogram *shapes,
                            const weald_box *box) {
    for (int pixel = 0; pixel < lens->width * lens->height; pixel++) {
        int x = pixel % lens->width, y = pixel / lens->width;
        double ray[3], entry = 0, exit = INFINITY;
        weald_lens_ray(lens, x + 0.5, y + 0.5, ray);
        for (int axis = 0; axis < 3; axis++) {
            entry = fmax(entry, fmin(box->min[axis] / ray[axis], box->max[axis] / ray[axis]));
            exit = fmin(exit, fmax(box->min[axis] / ray[axis], box->max[axis] / ray[axis]));
        }
        bool is_seen = entry <= exit;
        for (int i = 0; is_seen && i < OCCLUDERS; i++) {
            is_seen = depth_of_parallelogram(&shapes[i], ray) >= entry;
        }
        if (is_seen) {
            return true;
        }
    }
    return false;
}

TEST(nothing_that_a_ray_tracer_sees_is_hidden) {
    int hidden = 0;
    for (uint64_t seed = 0; seed < 60; seed++) {
        weald_occlusion occlusion = start();
        parallelogram shapes[OCCLUDERS];
        for (int i = 0; i < OCCLUDERS; i++) {
            shapes[i] = add_random_parallelogram(&occlusion, weald_hash(seed, i));
        }
        for (int i = 0; i < 100; i++) {
            uint64_t key = weald_hash(seed, OCCLUDERS + i);
            double y = weald_random_between(key, 0, 2, 30);
            double x = y * weald_random_between(key, 1, -0.9F, 0.8F);
            double z = y * weald_random_between(key, 2, -0.6F, 0.5F);
            if (hides_cube(&occlusion, x, y, z)) {
                hidden++;
                weald_box box = {{x, y, z}, {x + 2, y + 2, z + 2}};
                assert_false(is_seen_by_rays(&occlusion.lens, shapes, &box));
            }
        }
        weald_occlusion_free(&occlusion);
    }
    assert_true(hidden > 600);
}

/* The south-western quarter has a wall on its northern edge. */
static void occlude_with_wall(const weald_node *node, weald_canvas *canvas) {
    const toy_tile *tile = weald_node_values(node);
    const double wall[4][3] = {{0, 500, -50}, {512, 500, -50}, {512, 500, 50}, {0, 500, 50}};
    if (tile->level == 1 && tile->column + tile->row == 0) {
        weald_canvas_occluder(canvas, wall);
    }
}

TEST(the_graph_neither_draws_nor_refines_what_is_hidden) {
    for (int culls = 0; culls < 2; culls++) {
        toy_land *land = toy_create(toy_options());
        land->tile_kind.occlude = occlude_with_wall;
        weald_frame frame = toy_from_above(256, 100, 20);
        frame.view = (weald_view){{256, 100, 20}, .field = 0.4, .width = 200, .height = 200};
        frame.tolerance = 10;
        frame.occlusion = culls;
        toy_settle(land, &frame);
        const weald_node *behind = weald_node_child(weald_graph_root(land->graph), 2);
        assert_int_equal(toy_find(land, 1, 0, 1) == NULL, culls);
        assert_int_equal(weald_node_describe(behind).child_count, culls ? 0 : 4);
        assert_int_equal(weald_node_describe(behind).verdict,
                         culls ? WEALD_VERDICT_OCCLUDED : WEALD_VERDICT_DRAWN);
        assert_int_equal(weald_graph_measure(land->graph).occluded, culls);
        toy_free(land);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_wall_hides_what_is_behind_it_but_not_what_touches_it_or_peeps_out),
        cmocka_unit_test(a_slit_of_one_pixel_shows_what_is_behind_it),
        cmocka_unit_test(a_ridge_of_many_quads_hides_across_their_joints_even_from_on_top_of_them),
        cmocka_unit_test(a_floor_that_runs_behind_the_eye_hides_the_cellar),
        cmocka_unit_test(nothing_that_a_ray_tracer_sees_is_hidden),
        cmocka_unit_test(the_graph_neither_draws_nor_refines_what_is_hidden),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
