/* RAW heightmaps. */
#include "support/check.h"

#include "core/memory.h"
#include "core/noise.h"
#include "core/random.h"
#include "support/files.h"
#include "terrain/lands.h"

enum { MOST_CELLS = 128 * 128 };

typedef struct {
    int columns, rows, depth;
    bool is_big_endian;
    uint64_t seed; /* 0: one round hill. */
} raw;

/* From 0 to 1. */
static float share_at(raw file, int cell) {
    int column = cell % file.columns;
    int row = cell / file.columns;
    double from_top = hypot(column - 0.6 * file.columns, row - 0.3 * file.rows) / file.columns;
    return file.seed ? 0.5F + 0.3F * weald_fractal_noise(file.seed, column / 19.3, row / 19.3, 3)
                     : (float)exp(-8 * from_top * from_top);
}

static weald_path write_raw(const char *name, raw file) {
    unsigned char bytes[4 * MOST_CELLS];
    int size = file.depth / 8;
    for (int cell = 0; cell < file.columns * file.rows; cell++) {
        float share = share_at(file, cell);
        uint32_t bits = (uint32_t)lroundf(share * (file.depth == 8 ? UINT8_MAX : UINT16_MAX));
        if (file.depth == 32) {
            memcpy(&bits, &share, sizeof bits);
        }
        for (int i = 0; i < size; i++) {
            bytes[cell * size + (file.is_big_endian ? size - 1 - i : i)] =
                (unsigned char)(bits >> 8 * i);
        }
    }
    return scratch_bytes(name, bytes, (size_t)file.columns * file.rows * size);
}

static const weald_terrain_options AS_SHARES = {.cell_size = 1, .black = 0, .white = 1};

static void assert_reads(const char *name, raw file, weald_terrain_options options,
                         const char *note) {
    land_notes notes = {0};
    weald_terrain *terrain = land_of_file(write_raw(name, file).text, options, &notes);
    assert_true(terrain->heights.columns == file.columns && terrain->heights.rows == file.rows);
    for (int cell = 0; cell < file.columns * file.rows; cell++) {
        assert_near(terrain->heights.values[cell], share_at(file, cell),
                    file.depth == 8 ? 0.002 : 1e-5);
    }
    assert_contains(notes.text, note);
    weald_terrain_free(terrain);
}

TEST(size_depth_and_byte_order_are_inferred) {
    for (uint64_t seed = 0; seed < 8; seed++) {
        int side = (int[]){33, 64, 65, 40}[seed % 4];
        assert_reads("a.raw", (raw){side, side, 8, false, seed}, AS_SHARES, "of 8 bits;");
        assert_reads("a.raw", (raw){side, side, 16, false, seed}, AS_SHARES, "16 bits, little");
        assert_reads("a.r16", (raw){side, side, 16, true, seed}, AS_SHARES, "16 bits, big");
        assert_reads("a.r32", (raw){side, side, 32, false, seed}, AS_SHARES, "32 bits, little");
        assert_reads("a.bytes", (raw){side, side, 32, true, seed}, AS_SHARES, "32 bits, big");
    }
}

TEST(a_flag_overrides_the_byte_order) {
    weald_terrain_options options = {
        .cell_size = 1, .black = 0, .white = UINT16_MAX, .byte_order = WEALD_ORDER_BIG};
    weald_terrain *terrain =
        land_of_file(scratch_bytes("a.raw", "\1\1\2\1\3\1\4\1", 8).text, options, NULL);
    assert_near(terrain->heights.values[1], 0x201, 0);
    weald_terrain_free(terrain);
}

TEST(an_oblong_needs_its_size_even_if_its_cells_would_make_a_square) {
    const raw oblongs[] = {{128, 32, 16, false, 1}, {32, 128, 16, true, 2}, {50, 30, 16, false, 0}};
    for (int i = 0; i < 3; i++) {
        land_assert_refused(write_raw("a.raw", oblongs[i]).text, "--raw-size");
        weald_terrain_options options = AS_SHARES;
        options.raw_size[0] = oblongs[i].columns;
        options.raw_size[1] = oblongs[i].rows;
        assert_reads("a.raw", oblongs[i], options, "16 bits");
    }
}

TEST(noise_is_refused_until_the_flags_say_how_to_read_it) {
    unsigned char bytes[2 * 33 * 33];
    for (size_t i = 0; i < sizeof bytes; i++) {
        bytes[i] = (unsigned char)weald_hash(1, i);
    }
    weald_path path = scratch_bytes("noise.r16", bytes, sizeof bytes);
    land_assert_refused(path.text, "--byte-order");
    weald_terrain *terrain =
        land_of_file(path.text,
                     (weald_terrain_options){
                         .cell_size = 1, .white = UINT16_MAX, .byte_order = WEALD_ORDER_LITTLE},
                     NULL);
    assert_near(terrain->heights.values[0], bytes[0] + 256 * bytes[1], 0);
    weald_terrain_free(terrain);
}

TEST(level_ground_and_floats_in_metres_are_read) {
    float metres[16 * 16] = {0};
    weald_terrain *terrain =
        land_of_file(scratch_bytes("level.r32", metres, sizeof metres).text, AS_SHARES, NULL);
    assert_int_equal(terrain->heights.columns, 16);
    weald_terrain_free(terrain);
    for (int cell = 0; cell < 16 * 16; cell++) {
        metres[cell] = cell == 40 ? -9999 : 800.3F + 1.7F * (float)(cell % 16);
    }
    terrain =
        land_of_file(scratch_bytes("metres.raw", metres, sizeof metres).text, AS_SHARES, NULL);
    assert_near(terrain->heights.values[17], metres[17], 0);
    assert_true(isnan(terrain->heights.values[40]));
    weald_terrain_free(terrain);
}

/* Less than a row or two cannot be told from a tiny terrain. */
TEST(a_raw_file_cut_at_any_length_is_refused) {
    const raw file = {33, 33, 16, false, 3};
    weald_bytes whole = read_whole(write_raw("a.raw", file).text);
    for (size_t size = 4 * (size_t)file.columns; size < whole.size; size++) {
        land_assert_refused(scratch_bytes("cut.raw", whole.data, size).text, "cut short");
    }
    free(whole.data);
}

static weald_terrain *slope_from(int lowest, int border) {
    enum { SIDE = 33 };
    uint16_t numbers[SIDE * SIDE];
    for (int cell = 0; cell < SIDE * SIDE; cell++) {
        numbers[cell] =
            (uint16_t)(cell % SIDE == 0 && border ? border
                                                  : lowest + 20 * (cell % SIDE) + cell / SIDE);
    }
    weald_terrain_options options = {.cell_size = 1,
                                     .white = UINT16_MAX,
                                     .raw_size = {SIDE, SIDE},
                                     .byte_order = WEALD_ORDER_LITTLE};
    return land_of_file(scratch_bytes("slope.r16", numbers, sizeof numbers).text, options, NULL);
}

TEST(heights_that_pass_below_zero_are_signed_but_a_white_border_is_not) {
    const struct {
        int lowest, border, first;
    } cases[] = {{-300, 0, -300}, {0, UINT16_MAX, UINT16_MAX}, {60000, 1, 1}, {32500, 0, 32500}};
    for (int i = 0; i < WEALD_COUNT(cases); i++) {
        weald_terrain *terrain = slope_from(cases[i].lowest, cases[i].border);
        assert_near(terrain->heights.values[0], cases[i].first, 0);
        assert_near(terrain->heights.values[30], cases[i].lowest + 600, 0);
        weald_terrain_free(terrain);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(size_depth_and_byte_order_are_inferred),
        cmocka_unit_test(a_flag_overrides_the_byte_order),
        cmocka_unit_test(an_oblong_needs_its_size_even_if_its_cells_would_make_a_square),
        cmocka_unit_test(noise_is_refused_until_the_flags_say_how_to_read_it),
        cmocka_unit_test(level_ground_and_floats_in_metres_are_read),
        cmocka_unit_test(heights_that_pass_below_zero_are_signed_but_a_white_border_is_not),
        cmocka_unit_test(a_raw_file_cut_at_any_length_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
