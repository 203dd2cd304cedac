/* The editor from end to end: a real window, and then the command line on what it saved. */
#include "support/check.h"

#include "support/desktop.h"
#include "support/files.h"
#include "viewer/editing.h"

#include <signal.h>

/* The side bar takes half of so small a window. The camera is over the middle of the wood. */
enum { MIDDLE_X = DESKTOP_WIDTH / 4, MIDDLE_Y = DESKTOP_HEIGHT / 2, ROAD_PIXELS = 100 };

enum { SLIDER_X = 510, SLIDER_Y = 45 }; /* The year's, in the side bar's second row. */

static const double BRUSH = 15; /* Metres. */

typedef struct {
    int left, right, bottom;
} handles;

/* The yellow dots of the first curve, which is the only one that is set. */
static handles find_handles(void) {
    handles found = {DESKTOP_WIDTH, 0, 0};
    for (int looks = 0; found.right == 0; desktop_wait(&looks, "no curve has handles")) {
        weald_image screen = desktop_picture();
        for (int i = 0; i < screen.width * screen.height; i++) {
            weald_pixel pixel = screen.pixels[i];
            if (pixel.red == 0xf2 && pixel.green == 0xc1 && pixel.blue == 0x4e) {
                found = (handles){weald_min(found.left, i % screen.width),
                                  weald_max(found.right, i % screen.width), i / screen.width};
            }
        }
        weald_image_free(&screen);
    }
    return found;
}

static void drag(int x, int y, int to_x) {
    assert_true(xdotool(
        weald_format("mousemove %d %d mousedown 1 mousemove %d %d mousemove %d %d mouseup 1", x, y,
                     (x + to_x) / 2, y, to_x, y)
            .text));
}

/* The cell that the drag made, in a file that is otherwise as it was. */
static double saved_bound(void) {
    weald_bytes file = read_whole(scratch_path("wood.csv").text);
    char *text = (char *)file.data;
    size_t start = strstr(WOOD_TABLE, "0..7") - WOOD_TABLE + strlen("0..");
    assert_int_equal(strncmp(text, WOOD_TABLE, start), 0);
    char *comma = strchr(text + start, ',');
    *comma = '.';
    double bound = strtod(text + start, NULL);
    *comma = ',';
    assert_string_equal(text + start + strcspn(text + start, "\r"), WOOD_TABLE + start + 1);
    free(file.data);
    return bound;
}

static bool has(const weald_plant_list *plants, const weald_plant *plant) {
    for (size_t i = 0; i < plants->count; i++) {
        if (plants->items[i].id == plant->id && plants->items[i].seed == plant->seed) {
            return true;
        }
    }
    return false;
}

/* Each tree of the first forest stays, unless it is too high, in the road or where one was planted.
 * Only that one is new. */
static void assert_edited(const weald_plant_list *before, const weald_plant_list *after,
                          double bound) {
    const double focal_length = MIDDLE_Y / tan(25 * GLM_PI / 180), slack = 1; /* Pixels; metres. */
    const double road = 64 - ROAD_PIXELS / focal_length * (200 - 3);
    size_t kept = 0, cleared = 0;
    for (const weald_plant *plant = before->items; plant < before->items + before->count; plant++) {
        double from_road = fabs(plant->y - road);
        double from_new = hypot(plant->x - 64, plant->y - 64) - plant->radius - 2.5;
        bool stays = has(after, plant);
        kept += stays;
        cleared += from_road < BRUSH - slack;
        if (from_road < BRUSH - slack || plant->z > bound + 0.001 || from_new < -slack) {
            check_that(!stays, "the tree at %g, %g is still there", plant->x, plant->y);
        } else if (from_road > BRUSH + plant->radius + slack && plant->z < bound &&
                   from_new > slack) {
            check_that(stays, "the tree at %g, %g is gone", plant->x, plant->y);
        }
    }
    assert_true(kept > 150 && cleared > 50);
    assert_int_equal(after->count, kept + 1);
    for (const weald_plant *plant = after->items; plant < after->items + after->count; plant++) {
        assert_true(has(before, plant) ||
                    (plant->species == 'a' && hypot(plant->x - 64, plant->y - 64) < slack));
    }
}

static void what_is_edited_in_the_window_is_what_its_scene_plants(void **state) {
    write_wood();
    weald_plant_list before = plant_by_command("wood.weald");
    desktop_start(*state, "view wood.weald --quality low --code-page 1251");
    await_title("^wood.weald - Weald");
    handles dots = find_handles();
    drag(dots.right - 3, dots.bottom - 3, (dots.left + 3 * dots.right) / 4);
    await_title("^wood.weald[*]");
    assert_true(
        xdotool(weald_format("key p mousemove %d %d click 1 key m", MIDDLE_X, MIDDLE_Y).text));
    drag(MIDDLE_X - 150, MIDDLE_Y + ROAD_PIXELS, MIDDLE_X + 150);
    drag(MIDDLE_X - 150, MIDDLE_Y - ROAD_PIXELS, MIDDLE_X + 150);
    assert_true(xdotool("key ctrl+z key F12 key q key Escape key ctrl+s"));
    await_title("^wood.weald - Weald");
    assert_true(xdotool("key q"));
    desktop_await_exit(*state);

    double bound = saved_bound();
    assert_near(bound, 0.75 * 6.3, 0.1);
    weald_plant_list after = plant_by_command("wood.weald");
    assert_edited(&before, &after, bound);
    assert_true(weald_file_exists(scratch_path("weald-001.png").text));
    weald_bytes scene = read_whole(scratch_path("wood.weald").text);
    assert_contains((char *)scene.data, "\ncode_page = 1251\n");
    free(scene.data);
    free(before.items);
    free(after.items);
}

static void sigterm_closes_the_window_and_keeps_its_changes_apart(void **state) {
    desktop *running = *state;
    write_wood();
    weald_plant_list before = plant_by_command("wood.weald");
    scratch_text("wood.recovered.weald", "from another time");
    desktop_start(running, "view wood.weald --quality low");
    await_title("^wood.weald - Weald");
    handles dots = find_handles();
    drag(dots.right - 3, dots.bottom - 3, (dots.left + 3 * dots.right) / 4);
    await_title("^wood.weald[*]");
    kill(running->program, SIGTERM);
    desktop_await_exit(running);

    weald_plant_list untouched = plant_by_command("wood.weald");
    weald_plant_list recovered = plant_by_command("wood.recovered-2.weald");
    assert_int_equal(untouched.count, before.count);
    assert_in_range(recovered.count, 1, before.count - 1);
    free(before.items);
    free(untouched.items);
    free(recovered.items);
}

static void the_year_and_a_felling_set_in_the_window_are_saved(void **state) {
    write_wood();
    scratch_text("wood.csv", "name,growth,model\nash,beech,stick\n");
    desktop_start(*state, "view wood.weald --quality low --stand-age 80");
    await_title("^wood.weald - Weald");
    assert_true(xdotool(weald_format("mousemove %d %d click 1", SLIDER_X, SLIDER_Y).text));
    assert_true(xdotool(weald_format("mousemove %d %d key f", MIDDLE_X, MIDDLE_Y).text));
    drag(MIDDLE_X, MIDDLE_Y, MIDDLE_X + ROAD_PIXELS);
    await_title("^wood.weald[*]");
    assert_true(xdotool("key period key period key ctrl+s"));
    await_title("^wood.weald - Weald");
    assert_true(xdotool("key q"));
    desktop_await_exit(*state);

    weald_scene scene;
    weald_error error;
    assert_succeeds(weald_scene_read(&scene, scratch_path("wood.weald").text,
                                     &(weald_context){.threads = 1}, &error),
                    error);
    assert_int_equal(scene.dated_edits.count, 1);
    const weald_treatment *felling = &scene.dated_edits.items->treatment;
    assert_in_range(felling->year, 100, 400);
    assert_near(scene.year, felling->year + 2, 0);
    assert_near(felling->area.points->x, 64, 1);
    assert_near(felling->area.radius, ROAD_PIXELS * tan(25 * GLM_PI / 180) / MIDDLE_Y * 195, 1);
    weald_scene_clear(&scene);
}

int main(void) {
    desktop running = {0};
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_prestate_setup_teardown(the_year_and_a_felling_set_in_the_window_are_saved,
                                                 NULL, desktop_stop, &running),
        cmocka_unit_test_prestate_setup_teardown(
            sigterm_closes_the_window_and_keeps_its_changes_apart, NULL, desktop_stop, &running),
        cmocka_unit_test_prestate_setup_teardown(
            what_is_edited_in_the_window_is_what_its_scene_plants, NULL, desktop_stop, &running),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
