#include "support/check.h"

#include "viewer/cameras/model_camera.h"

static const int SIZE[2] = {160, 120};

static void scroll(model_camera *camera, weald_graph *graph, int x, int y, int notches) {
    weald_error error;
    model_camera_refocus(camera, 1);
    weald_frame frame = model_camera_frame(camera, SIZE[0], SIZE[1]);
    frame.tolerance = 10;
    frame.occlusion = true;
    SDL_Event event = {.wheel = {.type = SDL_MOUSEWHEEL, .y = notches, .mouseX = x, .mouseY = y}};
    assert_succeeds(weald_graph_settle(graph, &frame, &error) &&
                        model_camera_follow(camera, graph, &event, SIZE, &error),
                    error);
}

TEST(the_wheel_goes_100_levels_into_the_cube_and_comes_out_again) {
    weald_shape_model shape_model;
    model_camera camera = {0};
    weald_graph_options options = weald_graph_defaults();
    options.memory_budget = 0;
    weald_error error;
    assert_succeeds(weald_shape_model_open(&shape_model, "sierpinski-cube", &options, &error) &&
                        model_camera_start(&camera, &shape_model, 0, &error),
                    error);
    for (int turns = 0; camera.anchor.count < 100; turns++) {
        check_that(turns < 1000, "it is stuck %zu levels down", camera.anchor.count);
        scroll(&camera, shape_model.graph, 71, 52, 3);
        assert_true(camera.orbit.distance > 0.05 && camera.orbit.distance < 1e3);
    }
    for (int turns = 0; camera.anchor.count > 0; turns++) {
        check_that(turns < 1000, "it is stuck %zu levels down", camera.anchor.count);
        scroll(&camera, shape_model.graph, 71, 52, -3);
    }
    model_camera_free(&camera);
    weald_shape_model_close(&shape_model);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_wheel_goes_100_levels_into_the_cube_and_comes_out_again),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
