/* weald render, and the window without a screen. */
#include "support/check.h"

#include "core/image.h"
#include "support/files.h"
#include "support/program.h"

#include <stb_image.h>

enum { WIDTH = 150, HEIGHT = 100 };

/* A level image of 300 × 100, with one peak at column 250, row 20. */
static void write_terrain(void) {
    static unsigned char file[15 + 300 * 100] = "P5 300 100 255\n";
    for (int i = 0; i < 300 * 100; i++) {
        div_t at = div(i, 300);
        file[15 + i] = (unsigned char)fmax(0, 250 - 30 * hypot(at.rem - 250, at.quot - 20));
    }
    scratch_bytes("peak.pgm", file, sizeof file);
    scratch_text("bushes.csv", "name,radius,height,slope\nbush,2,3..4,..10\n");
}

static weald_image picture_with(const char *flags) {
    write_terrain();
    program_result result =
        run_weald("render peak.pgm --height-range 0,12 --species bushes.csv --quality low "
                  "--size %dx%d %s -o out.png",
                  WIDTH, HEIGHT, flags);
    check_that(result.status == 0, "%s", result.errors);
    weald_image image;
    image.pixels = (weald_pixel *)stbi_load(scratch_path("out.png").text, &image.width,
                                            &image.height, NULL, 4);
    check_that(image.pixels && image.width == WIDTH && image.height == HEIGHT, "a wrong picture");
    return image;
}

static int pixels_changed(const weald_image *first, weald_image second) {
    int count = 0;
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        count += memcmp(&first->pixels[i], &second.pixels[i], sizeof(weald_pixel)) != 0;
    }
    free(second.pixels);
    return count;
}

TEST(a_picture_is_repeatable_on_any_threads_and_the_wind_moves_it) {
    weald_image first = picture_with("--camera ground --wind 10 --time 3 --threads 1");
    assert_int_equal(
        pixels_changed(&first, picture_with("--camera ground --wind 10 --time 3 --threads 8")), 0);
    assert_true(pixels_changed(&first, picture_with("--camera ground --wind 10 --time 4")) >
                WIDTH * HEIGHT / 10);
    free(first.pixels);
}

TEST(from_above_the_bare_peak_is_in_the_north_east_among_green) {
    const double altitude = 100;
    weald_image image = picture_with("--camera 220,50,106,0,-90 --sun 180,89");
    double x = 0, y = 0, count = 0;
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        div_t at = div(i, WIDTH);
        weald_pixel pixel = image.pixels[i];
        if (pixel.red > pixel.green && pixel.blue > 0.8 * pixel.green) { /* Rock. */
            x += at.rem + 0.5;
            y += at.quot + 0.5;
            count++;
        }
    }
    double metres = altitude * tanf(glm_rad(25)) / (HEIGHT / 2.0);
    assert_in_range(count, 60, 400);
    assert_near(220 + metres * (x / count - WIDTH / 2.0), 250.5, 2);
    assert_near(50 - metres * (y / count - HEIGHT / 2.0), 79.5, 2);
    free(image.pixels);
}

TEST(a_wrong_call_says_what_is_expected) {
    static const char *const cases[][2] = {
        {"--camera sky", "overview"}, {"--camera 1,2,3,0,91", "pitch"}, {"--sun 90,0", "elevation"},
        {"--quality best", "medium"}, {"-o forest.jpg", ".png"},        {"--camra top", "--camera"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        program_result result = run_weald("render %s", cases[i][0]);
        assert_int_equal(result.status, 2);
        assert_contains(result.errors, cases[i][1]);
    }
}

TEST(without_a_display_the_window_points_to_render) {
    write_terrain();
    program_result result = run_weald("view peak.pgm --species bushes.csv");
    assert_int_equal(result.status, 1);
    assert_contains(result.errors, "weald render");
}

TEST(a_camera_under_the_ground_is_told_the_ground_s_height) {
    const char *call =
        "render peak.pgm --height-range 70,82 --species bushes.csv --quality low --size 16x16";
    write_terrain();
    assert_contains(run_weald("%s --camera 50,50,2,0,0", call).errors, "which is at 70.0 m");
    assert_null(strstr(run_weald("%s --camera 50,50,72,0,0", call).errors, "under the ground"));
}

/* The terrain's middle is at 150,50, and its ground at 70 m. */
TEST(a_camera_that_sees_no_terrain_is_told_why_and_where_it_is) {
    static const char *const cases[][3] = {
        {"150,-950,70,180,0", "looks away", "yaw 0.0, pitch 0.0"},
        {"1150,50,1070,90,-45", "looks away", "yaw 270.0, pitch -45.0"},
        {"150,50,200,0,60", "looks away", "pitch -90.0"},
        {"150,50,900000,0,-90", "899.9 km from the terrain", "X runs from 0 to 300"},
        {"500000,4100000,2000,0,0", "too far", "Y from 0 to 100"},
    };
    const char *call =
        "render peak.pgm --height-range 70,82 --species bushes.csv --quality low --size 64x64";
    write_terrain();
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        program_result result = run_weald("%s --camera %s", call, cases[i][0]);
        assert_int_equal(result.status, 0);
        assert_contains(result.errors, cases[i][1]);
        assert_contains(result.errors, cases[i][2]);
    }
    assert_null(strstr(run_weald("%s --camera 150,-300,200,0,-20", call).errors, "--camera"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_camera_under_the_ground_is_told_the_ground_s_height),
        cmocka_unit_test(a_camera_that_sees_no_terrain_is_told_why_and_where_it_is),
        cmocka_unit_test(a_picture_is_repeatable_on_any_threads_and_the_wind_moves_it),
        cmocka_unit_test(from_above_the_bare_peak_is_in_the_north_east_among_green),
        cmocka_unit_test(a_wrong_call_says_what_is_expected),
        cmocka_unit_test(without_a_display_the_window_points_to_render),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
