/* weald render --frames. */
#include "support/check.h"

#include "export/exporting.h"
#include "support/files.h"
#include "support/program.h"

#include <stb_image.h>

enum { WIDTH = 64, HEIGHT = 48 };

/* Sprigs on 60 × 40 m of level ground, 100 m up. */
static void render(const char *flags) {
    sprig_path();
    scratch_text("sprigs.csv", "name,radius,height,density\nsprig,3,12,0.5\n");
    scratch_text("level.asc", "ncols 3\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 20\n"
                              "100 100 100\n100 100 100\n");
    program_result result =
        run_weald("render level.asc --species sprigs.csv --quality low --size %dx%d %s", WIDTH,
                  HEIGHT, flags);
    check_that(result.status == 0, "%s", result.errors);
}

/* The share of pixels that differ by more than `slack`. */
static double difference(const char *first, const char *second, int slack) {
    int size[2];
    unsigned char *a = stbi_load(scratch_path(first).text, &size[0], &size[1], NULL, 1);
    unsigned char *b = stbi_load(scratch_path(second).text, &size[0], &size[1], NULL, 1);
    check_that(a && b && size[0] == WIDTH && size[1] == HEIGHT, "a picture is missing");
    double count = 0;
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        count += abs(a[i] - b[i]) > slack;
    }
    free(a);
    free(b);
    return count / (WIDTH * HEIGHT);
}

TEST(half_an_orbit_is_the_still_from_the_other_side_and_a_frame_later) {
    render(
        "--wind 25 --time 2 --fps 0.1 --camera 30,-5,125,0,-45 --frames 2 --motion orbit -o orbit");
    render("--wind 25 --time 12 --camera 30,45,125,180,-45 -o back.png");
    assert_near(difference("orbit/frame_0002.png", "back.png", 20), 0, 0.05);
    assert_true(difference("orbit/frame_0001.png", "back.png", 20) > 0.15);
    assert_false(weald_file_exists(scratch_path("orbit/frame_0003.png").text));
}

TEST(a_dive_is_the_same_on_any_threads) {
    render("--frames 3 --motion dive --threads 1 -o one/");
    render("--frames 3 --motion dive --threads 6 -o six/");
    assert_near(difference("one/frame_0002.png", "six/frame_0002.png", 0), 0, 0);
    assert_near(difference("one/frame_0003.png", "six/frame_0003.png", 0), 0, 0);
    assert_true(difference("one/frame_0001.png", "one/frame_0003.png", 20) > 0.3);
}

TEST(each_frame_of_a_time_lapse_is_the_still_of_its_year) {
    sprig_path();
    scratch_text("grown.csv", "name,growth,model\nbeech,beech,sprig\n");
    const char *wood = "--species grown.csv --stand-age 0 --camera 30,-25,135,0,-35";
    render(weald_format("%s --frames 3 --motion years --years 2..62 -o years", wood).text);
    render(weald_format("%s --year 32 -o middle.png", wood).text);
    assert_near(difference("years/frame_0002.png", "middle.png", 20), 0, 0.01);
    assert_true(difference("years/frame_0001.png", "middle.png", 20) > 0.05);
    assert_true(difference("years/frame_0003.png", "middle.png", 20) > 0.05);
    assert_contains(run_weald("render --years 0..9").errors, "--years needs --motion years");
    assert_contains(run_weald("render --years 0..900").errors, "each from 0 to 500");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(half_an_orbit_is_the_still_from_the_other_side_and_a_frame_later),
        cmocka_unit_test(a_dive_is_the_same_on_any_threads),
        cmocka_unit_test(each_frame_of_a_time_lapse_is_the_still_of_its_year),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
