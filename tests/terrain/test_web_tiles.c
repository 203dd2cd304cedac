/* Heights that are packed into a tile's colours. */
#include "support/check.h"

#include "support/files.h"
#include "terrain/lands.h"
#include "terrain/samples.h"

#include <stb_image_write.h>

enum { SIDE = 32, CELLS = SIDE * SIDE };

static double height_at(int cell, double least, double greatest) {
    int steps = cell % SIDE + cell / SIDE;
    return least + (greatest - least) * steps / (2 * SIDE - 2);
}

/* As at maps.gsi.go.jp/development/demtile.html: signed centimetres, and 2²³ where there is none.
 */
static weald_path write_gsi(double least, double greatest, int void_cell) {
    unsigned char colours[CELLS][3];
    for (int cell = 0; cell < CELLS; cell++) {
        uint32_t packed =
            cell == void_cell ? 1 << 23 : (uint32_t)lround(100 * height_at(cell, least, greatest));
        for (int i = 0; i < 3; i++) {
            colours[cell][i] = (unsigned char)(packed >> (16 - 8 * i));
        }
    }
    weald_path path = scratch_path("gsi.png");
    assert_true(stbi_write_png(path.text, SIDE, SIDE, 3, colours, 0));
    return path;
}

static land_notes assert_reads(weald_path path, weald_encoding encoding, double least,
                               double greatest, size_t missing) {
    weald_terrain_options options = weald_terrain_defaults();
    options.cell_size = 10;
    options.encoding = encoding;
    land_notes notes = {0};
    weald_terrain *terrain = land_of_file(path.text, options, &notes);
    assert_int_equal(weald_grid_measure(&terrain->heights).missing, missing);
    for (int cell = 0; cell < CELLS; cell++) {
        float height = terrain->heights.values[cell];
        check_that(isnan(height) || fabs(height - height_at(cell, least, greatest)) < 0.06,
                   "cell %d is at %g m", cell, height);
    }
    weald_terrain_free(terrain);
    return notes;
}

TEST(a_gsi_tile_gives_its_heights) {
    const double ranges[][2] = {{700, 1000}, {-4, 30}, {0, 500}, {300, 900}, {1500, 3776}};
    for (int i = 0; i < WEALD_COUNT(ranges); i++) {
        double least = ranges[i][0], greatest = ranges[i][1];
        weald_path path = write_gsi(least, greatest, -1);
        assert_string_equal(assert_reads(path, WEALD_ENCODING_GSI, least, greatest, 0).text, "");
        assert_reads(path, WEALD_ENCODING_DETECT, least, greatest, 0);
        assert_reads(write_gsi(least, greatest, 40), WEALD_ENCODING_DETECT, least, greatest, 1);
    }
}

TEST(colours_that_fit_two_encodings_are_told_with_both_readings) {
    land_notes notes = assert_reads(write_gsi(700, 1000, -1), WEALD_ENCODING_DETECT, 700, 1000, 0);
    assert_contains(notes.text, "in doubt");
    assert_contains(notes.text, "--encoding terrain-rgb, for -3000 to 0 m");
    notes = assert_reads(write_gsi(900, 1100, -1), WEALD_ENCODING_DETECT, -1000, 1000, 0);
    assert_contains(notes.text, "in doubt");
    notes = assert_reads(write_gsi(1000, 1200, -1), WEALD_ENCODING_DETECT, 0, 2000, 0);
    assert_contains(notes.text, "--encoding gsi, for 1000 to 1200 m");
}

#if WEALD_GDAL
TEST(a_webp_tile_holds_heights_only_if_it_is_lossless) {
    weald_path png = write_gsi(1000, 1200, -1);
    assert_reads(sample_translate(png.text, "exact.webp", "-of WEBP -co LOSSLESS=YES"),
                 WEALD_ENCODING_DETECT, 0, 2000, 0);
    weald_terrain_options options = weald_terrain_defaults();
    options.encoding = WEALD_ENCODING_TERRAIN_RGB;
    weald_error error;
    assert_null(land_try_file(sample_translate(png.text, "lossy.webp", "-of WEBP").text, options,
                              NULL, &error));
    assert_contains(error.message, "lossy");
}
#endif

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_gsi_tile_gives_its_heights),
        cmocka_unit_test(colours_that_fit_two_encodings_are_told_with_both_readings),
#if WEALD_GDAL
        cmocka_unit_test(a_webp_tile_holds_heights_only_if_it_is_lossless),
#endif
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
