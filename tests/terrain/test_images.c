/* Heightmaps as PNG, JPEG and PGM. */
#include "support/check.h"

#include "core/memory.h"
#include "core/random.h"
#include "support/files.h"
#include "terrain/lands.h"

#include <stb_image_write.h>
#include <unistd.h>

#define BYTES(literal) literal, sizeof(literal) - 1

static const weald_terrain_options AS_GREYS = {
    .cell_size = 1, .black = 0, .white = 255, .smooth = false};
static const weald_terrain_options AS_16_BITS = {
    .cell_size = 1, .black = 0, .white = 65535, .smooth = true};

/* stb writes only 8 bits, but grey with alpha has the very bytes of 16-bit grey. */
static weald_path write_16_bit_png(const void *big_endian, int columns, int rows) {
    enum { HEADER = 12, DEPTH = 24, COLOUR_TYPE = 25, CHECKSUM = 29 };
    weald_path path = scratch_path("deep.png");
    assert_true(stbi_write_png(path.text, columns, rows, 2, big_endian, 0));
    weald_bytes file = read_whole(path.text);
    file.data[DEPTH] = 16;
    file.data[COLOUR_TYPE] = 0;
    uint32_t crc = ~0U;
    for (int bit = 8 * HEADER; bit < 8 * CHECKSUM; bit++) {
        crc = crc >> 1 ^ ((crc ^ file.data[bit / 8] >> bit % 8) & 1 ? 0xedb88320U : 0);
    }
    for (int i = 0; i < 4; i++) {
        file.data[CHECKSUM + i] = (unsigned char)(~crc >> (24 - 8 * i));
    }
    path = scratch_bytes("deep.png", file.data, file.size);
    free(file.data);
    return path;
}

static void assert_heights(const char *path, weald_terrain_options options, const float *expected,
                           int count) {
    weald_terrain *terrain = land_of_file(path, options, NULL);
    assert_int_equal(weald_grid_cells(&terrain->heights), count);
    for (int i = 0; i < count; i++) {
        assert_near(terrain->heights.values[i], expected[i], 0.01);
    }
    weald_terrain_free(terrain);
}

TEST(a_16_bit_ramp_keeps_every_step) {
    unsigned char samples[256][2];
    float expected[256];
    for (int i = 0; i < 256; i++) {
        samples[i][0] = (unsigned char)((30000 + i) >> 8);
        samples[i][1] = (unsigned char)(30000 + i);
        expected[i] = (float)(30000 + i);
    }
    assert_heights(write_16_bit_png(samples, 256, 1).text, AS_16_BITS, expected, 256);
}

TEST(a_pgm_is_big_endian_and_scaled_by_its_own_white) {
    assert_heights(scratch_bytes("a.pgm", BYTES("P5\n2 1\n65535\n\x01\x02\x00\xff")).text,
                   AS_16_BITS, (float[]){258, 255}, 2);
    const weald_terrain_options metres = {
        .cell_size = 1, .black = 100, .white = 200, .smooth = false};
    assert_heights(scratch_bytes("b.pgm", BYTES("P5 # a remark\n2 1 1000\n\x01\xf4\x03\xe8")).text,
                   metres, (float[]){150, 200}, 2);
    assert_heights(scratch_text("c.pgm", "\xef\xbb\xbfP2\r\n2 1\r\n10\r\n3 10\r\n").text, metres,
                   (float[]){130, 200}, 2);
    assert_heights(scratch_text("d.pgm", "P5\n2 1\n255\n\n ").text, AS_GREYS, (float[]){10, 32}, 2);
    assert_heights(scratch_text("d.pgm", "P5\r\n2 1\r\n255\r\nAB").text, AS_GREYS,
                   (float[]){65, 66}, 2);
    land_assert_refused(scratch_text("e.pgm", "P2 2 1 10 3 11\n").text, "column 1, row 0");
}

TEST(grey_reads_alike_in_any_number_of_channels_and_under_any_name) {
    for (int channels = 1; channels <= 4; channels++) {
        unsigned char samples[8];
        for (int i = 0; i < 2 * channels; i++) {
            bool is_alpha = channels % 2 == 0 && i % channels == channels - 1;
            samples[i] = is_alpha ? 255 : i < channels ? 7 : 200;
        }
        weald_path path = scratch_path("really_a_png.tif");
        assert_true(stbi_write_png(path.text, 2, 1, channels, samples, 0));
        assert_heights(path.text, AS_GREYS, (float[]){7, 200}, 2);
    }
}

TEST(a_transparent_pixel_is_missing) {
    weald_path path = scratch_path("hole.png");
    assert_true(stbi_write_png(path.text, 2, 1, 2, (unsigned char[]){9, 255, 0, 0}, 0));
    weald_terrain *terrain = land_of_file(path.text, weald_terrain_defaults(), NULL);
    assert_true(!isnan(terrain->heights.values[0]) && isnan(terrain->heights.values[1]));
    weald_terrain_free(terrain);
}

TEST(a_peak_lies_where_its_pixel_says_and_assumptions_are_told) {
    unsigned char greys[100][300] = {[20][250] = 255};
    weald_path path = scratch_path("peak.png");
    assert_true(stbi_write_png(path.text, 300, 100, 1, greys, 0));
    land_notes notes = {0};
    weald_maps *maps = land_maps(land_of_file(path.text, weald_terrain_defaults(), &notes));
    assert_contains(notes.text, "cells of 1 m");
    assert_contains(notes.text, "white 45 m");
    assert_near(weald_grid_sample(&maps->grids[WEALD_MAP_ELEVATION], 250.5, 79.5), 45, 0.1);
    assert_near(weald_grid_sample(&maps->grids[WEALD_MAP_DRAINAGE], 250.5, 79.5), 1, 0);
    assert_true(weald_grid_sample(&maps->grids[WEALD_MAP_SLOPE], 251.5, 79.5) > 80);
    assert_true(weald_grid_sample(&maps->grids[WEALD_MAP_ACCESSIBILITY], 250.5, 80.5) < 0.6);
    land_maps_free(maps);
}

enum { HILL_SIDE = 200 };

/* In grey levels: its terraces are 7 cells wide or more. */
static double hill(int column, int row) {
    return 100 + 15 * exp(-(pow(column - 100, 2) + pow(row - 100, 2)) / (2 * 65 * 65));
}

static weald_maps *maps_of_hill(bool smooth, land_notes *notes) {
    unsigned char greys[HILL_SIDE * HILL_SIDE];
    for (int i = 0; i < WEALD_COUNT(greys); i++) {
        greys[i] = (unsigned char)lround(hill(i % HILL_SIDE, i / HILL_SIDE));
    }
    weald_path path = scratch_path("hill.png");
    assert_true(stbi_write_png(path.text, HILL_SIDE, HILL_SIDE, 1, greys, 0));
    weald_maps *maps = land_maps(land_of_file(
        path.text,
        (weald_terrain_options){.cell_size = 1, .black = 0, .white = 255, .smooth = smooth},
        notes));
    for (int i = 0; i < WEALD_COUNT(greys); i++) {
        assert_near(maps->terrain->heights.values[i], greys[i], smooth ? 0.5 : 0);
    }
    return maps;
}

TEST(an_8_bit_hill_is_smoothed_within_half_a_level_and_shows_no_stripes) {
    land_notes notes = {0};
    weald_maps *maps = maps_of_hill(true, &notes);
    assert_contains(notes.text, "8 bits make terraces");
    for (int column = 125; column < 185; column++) {
        for (int row = 70; row < 130; row++) {
            double rise = hypot(hill(column + 1, row) - hill(column - 1, row),
                                hill(column, row + 1) - hill(column, row - 1)) /
                          2;
            assert_near(tanf(glm_rad(*weald_grid_at(&maps->grids[WEALD_MAP_SLOPE], column, row))) /
                            rise,
                        1, 0.25);
            const float *humidity = weald_grid_at(&maps->grids[WEALD_MAP_HUMIDITY], column, row);
            assert_near(humidity[1], humidity[0], 0.4);
        }
    }
    land_maps_free(maps);
}

TEST(without_smoothing_the_terraces_stay_and_stripe_the_maps) {
    weald_maps *maps = maps_of_hill(false, NULL);
    int level_cells = 0;
    float greatest_jump = 0;
    for (int column = 125; column < 185; column++) {
        level_cells += *weald_grid_at(&maps->grids[WEALD_MAP_SLOPE], column, 100) == 0;
        const float *humidity = weald_grid_at(&maps->grids[WEALD_MAP_HUMIDITY], column, 100);
        greatest_jump = fmaxf(greatest_jump, fabsf(humidity[1] - humidity[0]));
    }
    assert_true(level_cells > 30 && greatest_jump > 4);
    land_maps_free(maps);
}

/* Noise, and then a soft gradient whose reds could be a Terrarium tile's. */
TEST(a_colour_photograph_gets_a_warning) {
    unsigned char colours[16 * 16][3];
    for (int kind = 0; kind < 3; kind++) {
        for (int i = 0; i < 3 * WEALD_COUNT(colours); i++) {
            colours[i / 3][i % 3] =
                (unsigned char)(kind < 2 ? weald_hash(1, i) : 120U + i / 3 % 16 + 30 * (i % 3));
        }
        weald_path path = scratch_path("photo");
        assert_true(kind == 0 ? stbi_write_jpg(path.text, 16, 16, 3, colours, 95)
                              : stbi_write_png(path.text, 16, 16, 3, colours, 0));
        land_notes notes = {0};
        weald_terrain_free(land_of_file(path.text, AS_GREYS, &notes));
        assert_contains(notes.text, "does not look like heights");
    }
}

static void assert_tile_reads(weald_encoding encoding, float first, float rise, bool is_named) {
    unsigned char colours[16 * 16][3];
    float heights[16 * 16];
    for (int cell = 0; cell < WEALD_COUNT(heights); cell++) {
        int steps = cell % 16 + cell / 16;
        heights[cell] = first + rise * (float)steps;
        long packed = lround(encoding == WEALD_ENCODING_TERRARIUM ? (heights[cell] + 32768.0) * 256
                                                                  : (heights[cell] + 10000.0) * 10);
        for (int i = 0; i < 3; i++) {
            colours[cell][i] = (unsigned char)(packed >> (16 - 8 * i));
        }
    }
    weald_path path = scratch_path("tile.png");
    assert_true(stbi_write_png(path.text, 16, 16, 3, colours, 0));
    weald_terrain_options options = weald_terrain_defaults();
    options.encoding = is_named ? encoding : WEALD_ENCODING_DETECT;
    assert_heights(path.text, options, heights, WEALD_COUNT(heights));
}

TEST(web_tiles_are_detected_or_named) {
    for (weald_encoding encoding = WEALD_ENCODING_TERRAIN_RGB; encoding <= WEALD_ENCODING_TERRARIUM;
         encoding++) {
        assert_tile_reads(encoding, -20, 0.5F, false);
        assert_tile_reads(encoding, 10, 1, false);
        assert_tile_reads(encoding, 2500, 61.5F, false);
        assert_tile_reads(encoding, -9000, 170, true);
    }
}

TEST(an_image_cut_at_any_length_is_refused_by_name) {
    const unsigned char greys[16] = {1, 50, 9, 200, 30, 7, 90, 255};
    weald_path paths[] = {scratch_path("a.png"), scratch_path("a.jpg"),
                          scratch_bytes("a.pgm", BYTES("P5 2 1 65535\n\1\2\3\4")),
                          scratch_text("b.pgm", "P2 2 1 255 10 2")};
    assert_true(stbi_write_png(paths[0].text, 4, 4, 1, greys, 0));
    assert_true(stbi_write_jpg(paths[1].text, 4, 4, 1, greys, 90));
    for (int i = 0; i < WEALD_COUNT(paths); i++) {
        weald_terrain_free(land_of_file(paths[i].text, AS_GREYS, NULL));
        weald_bytes file = read_whole(paths[i].text);
        for (size_t size = 0; size < file.size; size++) {
            land_assert_refused(scratch_bytes("cut", file.data, size).text,
                                size < 4 ? "" : "cut short");
        }
        free(file.data);
    }
}

TEST(a_jpeg_that_has_lost_its_middle_is_refused) {
    enum { SIDE = 64 };
    unsigned char greys[SIDE * SIDE];
    for (int i = 0; i < SIDE * SIDE; i++) {
        greys[i] = (unsigned char)weald_hash(1, i);
    }
    weald_path path = scratch_path("noise.jpg");
    assert_true(stbi_write_jpg(path.text, SIDE, SIDE, 1, greys, 90));
    weald_bytes file = read_whole(path.text);
    size_t size = 3 * file.size / 4;
    file.data[size - 2] = 0xff;
    file.data[size - 1] = 0xd9;
    land_assert_refused(scratch_bytes("cut.jpg", file.data, size).text, "cut short");
    free(file.data);
}

/* The files are sparse: a reader that went past their headers would give another cause. */
TEST(a_huge_file_is_refused_by_its_header_alone) {
    static const char *const cases[][3] = {
        {"wide.asc", "ncols 30000\nnrows 30000\n", "past the limit"},
        {"lying.asc", "ncols 60000\nnrows 60000\n", "the file is cut short"},
        {"wide.pgm", "P2 30000 30000 255\n", "past the limit"},
        {"wide.r16", "", "38729 × 38729 cells is past the limit"},
    };
    for (int i = 0; i < WEALD_COUNT(cases); i++) {
        weald_path path = scratch_text(cases[i][0], cases[i][1]);
        assert_int_equal(truncate(path.text, 3000000000), 0);
        land_assert_refused(path.text, cases[i][2]);
        assert_int_equal(unlink(path.text), 0);
    }
}

TEST(a_text_that_may_be_cut_inside_its_last_number_gets_a_warning) {
    land_notes notes = {0};
    weald_terrain_free(
        land_of_file(scratch_text("a.pgm", "P2 2 1 255 10 20").text, AS_GREYS, &notes));
    assert_contains(notes.text, "cut short");
}

TEST(what_is_no_terrain_is_refused_with_its_cause) {
    land_assert_refused(scratch_path("absent.png").text, "No such file");
    land_assert_refused(scratch_path("").text, "a folder");
    land_assert_refused(scratch_text("notes.png", "hello").text, "PNG, JPEG, PGM");
    land_assert_refused(scratch_text("vast.pgm", "P5 70000 70000 255\n").text, "limit");
    land_assert_refused(scratch_text("hollow.pgm", "P5 16000 16000 255\n").text, "cut short");
    land_assert_refused(scratch_text("v.tif", "<GDAL_WMS/>").text, "virtual");
}

TEST(a_grid_that_is_no_terrain_is_refused) {
    const weald_grid grids[] = {{0, 1, 1, 1, (float[]){1}},
                                {1, 1, NAN, 1, (float[]){1}},
                                {1, 1, 1, 1, (float[]){NAN}},
                                {1, 1, 1, 1, (float[]){INFINITY}}};
    const char *causes[] = {"at least one", "cells of", "every cell is missing", "not a height"};
    for (int i = 0; i < WEALD_COUNT(grids); i++) {
        weald_error error;
        assert_null(weald_terrain_from_grid(&grids[i], &error));
        assert_contains(error.message, causes[i]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_16_bit_ramp_keeps_every_step),
        cmocka_unit_test(a_pgm_is_big_endian_and_scaled_by_its_own_white),
        cmocka_unit_test(grey_reads_alike_in_any_number_of_channels_and_under_any_name),
        cmocka_unit_test(a_transparent_pixel_is_missing),
        cmocka_unit_test(a_peak_lies_where_its_pixel_says_and_assumptions_are_told),
        cmocka_unit_test(an_8_bit_hill_is_smoothed_within_half_a_level_and_shows_no_stripes),
        cmocka_unit_test(without_smoothing_the_terraces_stay_and_stripe_the_maps),
        cmocka_unit_test(a_colour_photograph_gets_a_warning),
        cmocka_unit_test(web_tiles_are_detected_or_named),
        cmocka_unit_test(an_image_cut_at_any_length_is_refused_by_name),
        cmocka_unit_test(a_jpeg_that_has_lost_its_middle_is_refused),
        cmocka_unit_test(a_huge_file_is_refused_by_its_header_alone),
        cmocka_unit_test(a_text_that_may_be_cut_inside_its_last_number_gets_a_warning),
        cmocka_unit_test(what_is_no_terrain_is_refused_with_its_cause),
        cmocka_unit_test(a_grid_that_is_no_terrain_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
