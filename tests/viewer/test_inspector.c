/* The inspector in a window that is never shown, fed with events. */
#include "support/check.h"

#include "graph/toy_land.h"
#include "viewer/inspector/inspector.h"
#include "viewer/window.h"

enum { WIDTH = 900, HEIGHT = 600 };

typedef struct {
    toy_land *land;
    inspector *tools;
    window shown;
    weald_frame frame;
} bench;

static void show_frame(bench *self) {
    assert_true(window_begin_frame(&self->shown));
    weald_frame frame = self->frame;
    inspector_filter(self->tools, &frame);
    toy_evaluate(self->land, &frame);
    inspector_draw(self->tools, self->land->graph, &frame);
    window_end_frame(&self->shown);
}

static bench open_bench(void) {
    bench self = {.land = toy_create(toy_options()), .frame = toy_from_above(700, 600, 4000)};
    weald_error error;
    setenv("SDL_VIDEODRIVER", "offscreen", 1);
    self.tools = inspector_create(&error);
    assert_succeeds(self.tools && window_open(&self.shown, "", (int[]){WIDTH, HEIGHT}, 0, &error),
                    error);
    show_frame(&self);
    return self;
}

static void close_bench(bench *self) {
    inspector_free(self->tools);
    window_close(&self->shown);
    toy_free(self->land);
}

/* What a key asks for shows in the frame after next. */
static void press(bench *self, SDL_Keycode key) {
    SDL_Event event = {.key = {.type = SDL_KEYDOWN, .keysym.sym = key}};
    assert_true(inspector_take_event(self->tools, &event));
    show_frame(self);
    show_frame(self);
}

TEST(a_frozen_graph_ignores_the_camera_and_moves_one_frame_at_a_time) {
    bench self = open_bench();
    press(&self, SDLK_F1);
    self.frame = toy_from_above(-9000, 0, 10);
    show_frame(&self);
    assert_int_equal(self.land->drawing_count, 1);
    assert_near(self.land->drawings[0].maturity, 0, 0);
    for (int i = 1; i <= 3; i++) {
        press(&self, SDLK_F2);
        assert_int_equal(self.land->drawing_count, 5);
        assert_near(self.land->drawings[0].maturity, i / 15.0, 1e-6);
    }
    press(&self, SDLK_F1);
    assert_int_equal(self.land->drawing_count, 0);
    close_bench(&self);
}

TEST(steps_draw_one_node_more_or_less_and_stop_at_the_ends) {
    bench self = open_bench();
    press(&self, SDLK_TAB);
    const struct {
        SDL_Keycode key;
        int drawn;
    } steps[] = {{SDLK_F4, 1}, {SDLK_F3, 1}, {SDLK_F4, 2}, {SDLK_F5, 2},
                 {SDLK_F1, 5}, {SDLK_F3, 4}, {SDLK_F4, 5}, {SDLK_F4, 5}};
    for (int i = 0; i < WEALD_COUNT(steps); i++) {
        press(&self, steps[i].key);
        assert_int_equal(self.land->drawing_count, steps[i].drawn);
    }
    close_bench(&self);
}

TEST(the_selection_outlives_its_node_and_its_graph) {
    bench self = open_bench();
    press(&self, SDLK_TAB);
    press(&self, SDLK_F3);
    toy_free(self.land);
    self.land = toy_create(toy_options());
    press(&self, SDLK_F5);
    press(&self, SDLK_F4);
    assert_int_equal(self.land->drawing_count, 0);
    press(&self, SDLK_F1);
    assert_int_equal(self.land->drawing_count, 5);
    close_bench(&self);
}

TEST(other_keys_are_left_to_the_window) {
    weald_error error;
    inspector *tools = inspector_create(&error);
    assert_succeeds(tools, error);
    SDL_Event event = {.key = {.type = SDL_KEYDOWN, .keysym.sym = SDLK_w}};
    assert_false(inspector_take_event(tools, &event));
    inspector_free(tools);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_frozen_graph_ignores_the_camera_and_moves_one_frame_at_a_time),
        cmocka_unit_test(steps_draw_one_node_more_or_less_and_stop_at_the_ends),
        cmocka_unit_test(the_selection_outlives_its_node_and_its_graph),
        cmocka_unit_test(other_keys_are_left_to_the_window),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
