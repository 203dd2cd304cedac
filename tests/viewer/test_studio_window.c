/* The real window, on an X server of the test's own, driven by xdotool. */
#include "support/check.h"

#include "support/desktop.h"
#include "support/files.h"

static const char STRAIGHT[] = "axiom = FFF[^F][_F]\nangle = 40\ndecay = 0.5\n";
static const char CROOKED[] = "axiom = F^F_F[^F][_F]\nangle = 40\ndecay = 0.5\n";

static int red_pixels_in_left_half(void) {
    weald_image screen = desktop_picture();
    int count = 0;
    for (int i = 0; i < screen.width * screen.height; i++) {
        weald_pixel pixel = screen.pixels[i];
        count += i % screen.width < screen.width / 2 && pixel.red > 200 && pixel.green < 80 &&
                 pixel.blue < 80;
    }
    weald_image_free(&screen);
    return count;
}

static void await_red_nodes(bool wanted) {
    for (int looks = 0; (red_pixels_in_left_half() > 0) != wanted;) {
        desktop_wait(&looks, wanted ? "red nodes are missing" : "red nodes are still shown");
    }
}

static void the_window_follows_keys_the_mouse_and_its_file(void **state) {
    scratch_text("model.lsys", STRAIGHT);
    desktop_start(*state, "tree model.lsys");
    await_title("model.lsys: animated mesh, seed 1,");
    assert_true(xdotool("mousemove 300 240 key 2 space"));
    await_title("simplified, seed 2,");
    await_red_nodes(true);

    assert_true(xdotool("mousedown 3 mousemove 350 240 mousemove 400 240 mouseup 3"));
    await_red_nodes(false);
    assert_true(xdotool("key w"));
    await_red_nodes(true);

    scratch_text("model.lsys", "axiom = F]\n");
    await_title("error");
    assert_true(red_pixels_in_left_half() > 0);
    scratch_text("model.lsys", CROOKED);
    await_title("[0-9] - Weald");
    await_red_nodes(false);

    assert_true(xdotool("key q"));
    desktop_await_exit(*state);
}

int main(void) {
    desktop running = {0};
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_prestate_setup_teardown(the_window_follows_keys_the_mouse_and_its_file,
                                                 NULL, desktop_stop, &running),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
