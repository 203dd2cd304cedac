/* Shapes, text, scales and relief. */
#include "support/check.h"

#include "core/memory.h"
#include "figures/painter.h"
#include "figures/relief.h"
#include "terrain/lands.h"

static const weald_pixel BLACK = {0, 0, 0, 255};
static const weald_context ONE_THREAD = {.threads = 1};

static weald_image blank(int width, int height) {
    weald_image image;
    weald_error error;
    assert_succeeds(weald_image_create(&image, width, height, &error), error);
    return image;
}

typedef struct {
    double area, x, y;
} ink;

/* Measures the ink's area and its centre, and frees the image. */
static ink take_ink(weald_image *image) {
    ink sum = {0};
    for (int y = 0; y < image->height; y++) {
        for (int x = 0; x < image->width; x++) {
            double alpha = weald_image_at(image, x, y)->alpha / 255.0;
            sum = (ink){sum.area + alpha, sum.x + alpha * (x + 0.5), sum.y + alpha * (y + 0.5)};
        }
    }
    weald_image_free(image);
    return (ink){sum.area, sum.x / sum.area, sum.y / sum.area};
}

TEST(a_disc_of_any_size_covers_its_area) {
    const float radii[] = {0.3F, 0.7F, 1.5F, 12};
    for (int i = 0; i < WEALD_COUNT(radii); i++) {
        weald_image image = blank(40, 40);
        weald_paint_disc(&image, 20.3F, 18.8F, radii[i], BLACK);
        ink disc = take_ink(&image);
        assert_near(disc.area / (GLM_PI * radii[i] * radii[i]), 1, radii[i] < 2 ? 0.1 : 0.005);
        assert_near(disc.x, 20.3, 0.1);
    }
}

TEST(rings_lines_and_rectangles_cover_their_areas) {
    weald_image image = blank(40, 40);
    weald_paint_ring(&image, 20, 20, 10, 2, BLACK);
    assert_near(take_ink(&image).area, GLM_PI * (100 - 64), 1);
    image = blank(40, 40);
    weald_paint_line(&image, 5, 5, 23, 29, 2, BLACK);
    assert_near(take_ink(&image).area, 30 * 2 + GLM_PI, 1);
    image = blank(40, 40);
    weald_paint_rectangle(&image, 1.25F, 2.5F, 10.5F, 4, BLACK);
    assert_near(take_ink(&image).area, 42, 0.1);
}

TEST(what_falls_outside_is_clipped) {
    weald_image source = blank(4, 4);
    weald_paint_rectangle(&source, -1e20F, -5, 2e20F, 50, BLACK);
    weald_image image = blank(10, 10);
    weald_paint_image(&image, -1, 8, &source);
    weald_paint_disc(&image, 1e15F, -40, 3, BLACK);
    assert_near(take_ink(&image).area, 6, 0);
    assert_near(take_ink(&source).area, 16, 0);
}

TEST(alpha_blends_over_what_is_there) {
    weald_image image = blank(1, 1);
    weald_paint_rectangle(&image, 0, 0, 1, 1, weald_rgb(0xc8c8c8));
    weald_paint_rectangle(&image, 0, 0, 1, 1, (weald_pixel){0, 100, 200, 51});
    assert_memory_equal(image.pixels, ((uint8_t[]){160, 180, 200, 255}), 4);
    weald_image_free(&image);
}

TEST(text_is_aligned_on_its_place_and_counts_characters_not_bytes) {
    weald_font *font = weald_font_load(&ONE_THREAD);
    if (!font) {
        skip();
    }
    for (int align = WEALD_ALIGN_LEFT; align <= WEALD_ALIGN_RIGHT; align++) {
        weald_text_style style = {font, 20, BLACK, align};
        weald_image image = blank(200, 40);
        weald_paint_text(&image, 100, 20, style, "HOH");
        ink text = take_ink(&image);
        assert_near(text.x, 100 + (1 - align) * (double)weald_text_width(style, "HOH") / 2, 1);
        assert_near(text.y, 20, 1);
        assert_near(weald_text_width(style, "é"), weald_text_width(style, "e"), 0.01);
        assert_near(weald_text_width(style, "\xe2\x82"), weald_text_width(style, "\ufffd"), 0);
    }
    weald_font_free(font);
}

TEST(without_a_font_text_draws_nothing) {
    weald_image image = blank(40, 40);
    weald_paint_text(&image, 5, 20, (weald_text_style){NULL, 20, BLACK, WEALD_ALIGN_LEFT}, "fir");
    assert_near(take_ink(&image).area, 0, 0);
}

TEST(a_legends_marks_are_round_and_within_its_range) {
    double ticks[WEALD_MOST_TICKS];
    assert_int_equal(weald_scale_ticks((weald_scale){WEALD_RAMP_LAND, 826, 3374, false}, ticks), 5);
    assert_memory_equal(ticks, ((double[]){1000, 1500, 2000, 2500, 3000}), 5 * sizeof(double));
    weald_scale decades = {WEALD_RAMP_WATER, 4, 40000, true};
    assert_int_equal(weald_scale_ticks(decades, ticks), 4);
    assert_memory_equal(ticks, ((double[]){10, 100, 1000, 10000}), 4 * sizeof(double));
    assert_near(weald_scale_share(decades, 400), 0.5, 1e-6);
}

TEST(every_map_of_any_terrain_has_a_usable_scale) {
    for (uint64_t seed = 0; seed < 60; seed++) {
        weald_maps *maps = land_maps(land_of_seed(seed));
        for (int map = 0; map < WEALD_MAP_COUNT; map++) {
            weald_scale scale = weald_map_scale(maps, map);
            double ticks[WEALD_MOST_TICKS];
            assert_true(scale.low < scale.high && weald_scale_ticks(scale, ticks) >= 2);
        }
        land_maps_free(maps);
    }
}

/* A cone in the north-east, a pond in the south-west and a hole in the south-east. */
static double landmarks(double x, double y) {
    if (x > 90 && y < 10) {
        return NAN;
    }
    return fmax(15 - hypot(x - 75, y - 75), 0) - fmax(10 - hypot(x - 25, y - 25), 0);
}

TEST(relief_is_north_up_and_lit_from_the_north_west) {
    weald_maps *maps = land_maps(land_of_formula(50, 50, 2, 2, landmarks));
    weald_image image = blank(110, 100);
    weald_error error;
    assert_succeeds(
        weald_paint_relief(&image, maps, (weald_region){0, 0, 110, 100}, &ONE_THREAD, &error),
        error);
    assert_true(weald_image_at(&image, 70, 20)->green > weald_image_at(&image, 80, 30)->green + 80);
    assert_true(weald_image_at(&image, 25, 75)->blue > weald_image_at(&image, 25, 75)->red + 60);
    assert_int_equal(weald_image_at(&image, 95, 95)->alpha, 0);
    assert_int_equal(weald_image_at(&image, 105, 50)->alpha, 0);
    weald_image_free(&image);
    land_maps_free(maps);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_disc_of_any_size_covers_its_area),
        cmocka_unit_test(rings_lines_and_rectangles_cover_their_areas),
        cmocka_unit_test(what_falls_outside_is_clipped),
        cmocka_unit_test(alpha_blends_over_what_is_there),
        cmocka_unit_test(text_is_aligned_on_its_place_and_counts_characters_not_bytes),
        cmocka_unit_test(without_a_font_text_draws_nothing),
        cmocka_unit_test(a_legends_marks_are_round_and_within_its_range),
        cmocka_unit_test(every_map_of_any_terrain_has_a_usable_scale),
        cmocka_unit_test(relief_is_north_up_and_lit_from_the_north_west),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
