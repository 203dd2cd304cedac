#include "support/check.h"

#include "figures/crown_map.h"

enum { SIDE = 100 }; /* Pixels, of 0.2 m. */

/* Plant 0 is red, 1 is green and 2 is blue. */
static weald_image painted(const weald_plant *plants, const int order[3]) {
    weald_image image;
    weald_error error;
    float heights[SIDE * SIDE] = {0};
    assert_succeeds(weald_image_create(&image, SIDE, SIDE, &error), error);
    weald_crown_map map = {&image, {0, 0, 20, 20}, 5, heights};
    for (int i = 0; i < 3; i++) {
        weald_crown_map_paint(&map, &plants[order[i]], weald_rgb(0xff0000 >> 8 * order[i]));
    }
    return image;
}

TEST(a_crown_hides_a_sapling_but_no_log_in_any_order) {
    const weald_plant plants[] = {
        {.x = 10, .y = 10, .height = 30, .radius = 1, .crown_radius = 6, .crown_base = 15},
        {.x = 10, .y = 12, .height = 3, .crown_radius = 1, .crown_base = 1},
        {.x = 8, .y = 5, .height = 30, .dbh = 40, .rotation = 90, .state = WEALD_PLANT_LOG},
    };
    weald_image image = painted(plants, (int[]){0, 1, 2}),
                other = painted(plants, (int[]){2, 1, 0});
    assert_memory_equal(image.pixels, other.pixels, sizeof(weald_pixel) * SIDE * SIDE);
    double red = 0, green = 0, blue = 0; /* m². */
    for (int i = 0; i < SIDE * SIDE; i++) {
        red += 0.04 * (image.pixels[i].red > 0);
        green += 0.04 * (image.pixels[i].green > 0);
        blue += 0.04 * (image.pixels[i].blue > 0);
    }
    assert_near(red, GLM_PI * 6 * 6 - 0.4 * 10.7, 1.5); /* Less the log's part. */
    assert_near(green, 0, 0);
    assert_near(blue, 0.4 * 15, 0.3); /* As far as the northern edge. */
    weald_image_free(&image);
    weald_image_free(&other);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_crown_hides_a_sapling_but_no_log_in_any_order),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
