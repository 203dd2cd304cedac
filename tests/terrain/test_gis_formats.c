/* Formats whose files are too large, or too many, to be among the samples. */
#include "support/check.h"

#include "support/files.h"
#include "terrain/lands.h"
#include "terrain/samples.h"

#include <unistd.h>

TEST(a_known_format_that_is_not_read_is_never_taken_for_raw) {
    static const struct {
        const char *name, *start, *cause;
    } cases[] = {{"a.gif", "GIF89a", "GIF"},
                 {"a.grd", "DSBB", "Surfer"},
                 {"a.raw", "8BPS", "Photoshop"},
                 {"a.ppm", "P6\n", "PPM"},
                 {"a.bz2", "BZh91AY&SY", "archive"},
                 {"a.mbtiles", "SQLite format 3", "SQLite"},
                 {"a.rst", "", "Idrisi"},
                 {"w001001.adf", "", "ArcInfo"}};
    unsigned char ramp[64 * 64];
    for (int i = 0; i < WEALD_COUNT(cases); i++) {
        for (int cell = 0; cell < WEALD_COUNT(ramp); cell++) {
            ramp[cell] = (unsigned char)(cell % 64 + cell / 64);
        }
        weald_terrain_free(
            land_of_file(scratch_bytes("bare", ramp, sizeof ramp).text, sample_options(), NULL));
        memcpy(ramp, cases[i].start, strlen(cases[i].start));
        land_assert_refused(scratch_bytes(cases[i].name, ramp, sizeof ramp).text, cases[i].cause);
    }
}

#if WEALD_GDAL
static weald_path translated(const char *name, const char *arguments) {
    return sample_translate(sample_named("float.tif").text, name, arguments);
}

static void assert_intact(weald_path path) {
    land_notes notes = {0};
    weald_terrain *terrain = land_of_file(path.text, weald_terrain_defaults(), &notes);
    check_that(sample_is_intact(terrain), "%s is misread", path.text);
    assert_string_equal(notes.text, "");
    assert_contains(terrain->georeference.system, "UTM");
    weald_terrain_free(terrain);
}

static void assert_cuts_are_refused(weald_path path) {
    weald_bytes file = read_whole(path.text);
    for (size_t size = file.size - 1; size > 100; size = size * 2 / 3) {
        assert_int_equal(truncate(path.text, (off_t)size), 0);
        land_assert_refused(path.text, "cut short");
    }
    free(file.data);
}

TEST(a_saga_grid_is_read_by_either_of_its_names) {
    weald_path path = translated("grid.sdat", "-of SAGA");
    assert_intact(path);
    assert_intact(scratch_path("grid.sgrd"));
    assert_cuts_are_refused(path);
    remove(scratch_path("grid.sgrd").text);
    land_assert_refused(path.text, ".sgrd");
}

TEST(a_geopackage_is_read_in_floats_or_in_whole_numbers) {
    assert_intact(translated("whole.gpkg", "-of GPKG -ot Int16"));
    weald_path path = translated("real.gpkg", "-of GPKG");
    assert_intact(path);
    assert_cuts_are_refused(path);
}

/* Level 0: 121 posts a side, in one degree. */
TEST(a_dted_tile_is_read_north_up) {
    weald_path path = translated("n45.dt0", "-of DTED -ot Int16 -outsize 121 121 -a_srs EPSG:4326 "
                                            "-a_ullr 5.9958333 46.0041667 7.0041667 44.9958333");
    weald_terrain *terrain = land_of_file(path.text, weald_terrain_defaults(), NULL);
    assert_near(*weald_grid_at(&terrain->heights, 120, 0), sample_height(6, 0), 0);
    assert_near(*weald_grid_at(&terrain->heights, 0, 120), sample_height(0, 4), 0);
    assert_near(terrain->heights.dy, 111141.0 / 120, 0.1); /* A degree at 45.5°. */
    weald_terrain_free(terrain);
    assert_cuts_are_refused(path);
}

TEST(a_binary_terrain_keeps_its_vertical_scale) {
    enum { VERTICAL_SCALE = 62 };
    weald_bytes file = read_whole(sample_named("binary.bt").text);
    memcpy(file.data + VERTICAL_SCALE, "\0\0\x80\x3e", 4); /* A quarter of a metre. */
    land_notes notes = {0};
    weald_terrain *terrain = land_of_file(scratch_bytes("fine.bt", file.data, file.size).text,
                                          weald_terrain_defaults(), &notes);
    assert_near(*weald_grid_at(&terrain->heights, 6, 1), sample_height(6, 1) / 4.0, 0);
    assert_string_equal(notes.text, "");
    weald_terrain_free(terrain);
    free(file.data);
}

/* Each point is `stride` cells after the last; with 0, they go by columns. */
static weald_path write_points(int stride, int left_out) {
    weald_string text = {""};
    for (int i = 0; i < SAMPLE_CELLS; i++) {
        int cell =
            stride ? i * stride % SAMPLE_CELLS : i % SAMPLE_ROWS * SAMPLE_COLUMNS + i / SAMPLE_ROWS;
        int column = cell % SAMPLE_COLUMNS, row = cell / SAMPLE_COLUMNS;
        if (cell != left_out) {
            text = weald_format("%s%d %d %d\n", text.text, 1000 + 10 * column, 2000 - 10 * row,
                                sample_height(column, row));
        }
    }
    return scratch_text("points.xyz", text.text);
}

TEST(points_in_any_order_with_any_corner_left_out_give_their_grid) {
    const int corners[] = {0, SAMPLE_COLUMNS - 1, SAMPLE_CELLS - SAMPLE_COLUMNS, SAMPLE_CELLS - 1};
    const int strides[] = {0, 1, 17};
    for (int i = 0; i < WEALD_COUNT(corners) * WEALD_COUNT(strides); i++) {
        int corner = corners[i % 4];
        weald_terrain *terrain =
            land_of_file(write_points(strides[i / 4], corner).text, weald_terrain_defaults(), NULL);
        float *cell = &terrain->heights.values[corner];
        assert_true(isnan(*cell));
        *cell = (float)sample_height(corner % SAMPLE_COLUMNS, corner / SAMPLE_COLUMNS);
        assert_true(sample_is_intact(terrain));
        weald_terrain_free(terrain);
    }
    land_assert_refused(scratch_text("a.xyz", "0 0 1\n1 0 2\n0 1 3\n1 1 4\n1 0 5\n").text,
                        "two heights");
    land_assert_refused(scratch_text("a.xyz", "0 0 1\n1 0 2\n0 1 3\n19000 19000 4\n").text,
                        "regular grid");
}

TEST(points_from_a_spreadsheet_are_read_or_refused_by_line) {
    weald_path path = scratch_text("a.csv", "0,0,\u22121\n1,\u00a00,2\n0,1,3\n1,1,4 # NOTE\n");
    weald_terrain *terrain = land_of_file(path.text, weald_terrain_defaults(), NULL);
    assert_true(terrain->heights.values[2] == -1 && terrain->heights.values[3] == 2);
    weald_terrain_free(terrain);
    land_assert_refused(scratch_text("a.csv", "0,0,1\n1,0,2\n#REF!,1,3\n1,1,4\n").text,
                        "line 3: '#REF!'");
    land_assert_refused(scratch_text("a.csv", "x,y,z\n(1),0,1\n(2),0,2\n").text, "plain numbers");
}

TEST(a_label_whose_lines_would_be_skipped_is_refused) {
    const char *labels[] = {"\ufeffbyteorder M\nnrows 1\nncols 2\nnbits 16\n",
                            "nrows 1\nncols 2\nnbits 16\nbyteorder\u00a0M\n"};
    for (int i = 0; i < WEALD_COUNT(labels); i++) {
        scratch_text("odd.hdr", labels[i]);
        land_assert_refused(scratch_text("odd.bil", "\1\2\3\4").text, "plain ASCII");
    }
}
#endif

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_known_format_that_is_not_read_is_never_taken_for_raw),
#if WEALD_GDAL
        cmocka_unit_test(a_saga_grid_is_read_by_either_of_its_names),
        cmocka_unit_test(a_geopackage_is_read_in_floats_or_in_whole_numbers),
        cmocka_unit_test(a_dted_tile_is_read_north_up),
        cmocka_unit_test(a_binary_terrain_keeps_its_vertical_scale),
        cmocka_unit_test(points_in_any_order_with_any_corner_left_out_give_their_grid),
        cmocka_unit_test(points_from_a_spreadsheet_are_read_or_refused_by_line),
        cmocka_unit_test(a_label_whose_lines_would_be_skipped_is_refused),
#endif
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
