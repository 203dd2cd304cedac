/* Rasters that leave their units in doubt, or tell them in a file beside them. */
#include "support/check.h"

#include "core/memory.h"
#include "support/files.h"
#include "terrain/lands.h"
#include "terrain/samples.h"

#if WEALD_GDAL
/* Four cells at 5° east, 60° north, with no reference system. */
static weald_path grid_of_cells(const char *size) {
    return scratch_text(
        "doubt.asc",
        weald_format("ncols 2\nnrows 2\nxllcorner 5\nyllcorner 60\ncellsize %s\n1 2\n3 4\n", size)
            .text);
}

static weald_path translated(const char *name, const char *arguments) {
    return sample_translate(sample_named("grid.asc").text, name, arguments);
}

static void assert_cells(weald_path path, weald_terrain_options options, double dx, double dy,
                         const char *note) {
    land_notes notes = {0};
    weald_terrain *terrain = land_of_file(path.text, options, &notes);
    assert_near(terrain->heights.dx / dx, 1, 0.003);
    assert_near(terrain->heights.dy / dy, 1, 0.003);
    assert_contains(notes.text, note);
    assert_int_equal(notes.text[0] == '\0', note[0] == '\0');
    weald_terrain_free(terrain);
}

static void assert_heights(weald_path path, weald_terrain_options options, double scale,
                           double offset, const char *note) {
    land_notes notes = {0};
    weald_terrain *terrain = land_of_file(path.text, options, &notes);
    for (int cell = 0; cell < SAMPLE_CELLS; cell++) {
        assert_near(terrain->heights.values[cell],
                    offset + scale * sample_height(cell % SAMPLE_COLUMNS, cell / SAMPLE_COLUMNS),
                    1e-3);
    }
    assert_contains(notes.text, note);
    weald_terrain_free(terrain);
}

TEST(cells_that_could_be_degrees_or_metres_are_told_and_can_be_set) {
    weald_terrain_options options = weald_terrain_defaults();
    /* At 60°, a degree is 55.800 km of longitude and 111.412 km of latitude. */
    assert_cells(grid_of_cells("0.0416666667"), options, 55800.0 / 24, 111412.0 / 24,
                 "look like degrees");
    assert_cells(grid_of_cells("0.25"), options, 0.25, 0.25, "are metres. If they are degrees");
    assert_cells(grid_of_cells("2"), options, 2, 2, "");
    options.cell_size = 0.01;
    assert_cells(grid_of_cells("0.01"), options, 0.01, 0.01, "");
    assert_cells(grid_of_cells("2"), options, 2, 2, "--cell-size is ignored");
}

TEST(plate_carrees_stretch_is_undone) {
    /* 60° north is 6,679,169 m from the equator. */
    assert_cells(translated("square.tif", "-a_srs EPSG:4087 -a_ullr 0 6679194 70 6679144"),
                 weald_terrain_defaults(), 5, 10, "");
}

TEST(an_image_takes_its_place_from_the_files_beside_it) {
    weald_terrain_options options = weald_terrain_defaults();
    assert_cells(translated("details.png", "-of PNG -ot Byte"), options, 10, 10, "black is 0 m");
    weald_bytes image = read_whole(sample_named("grey.png").text);
    scratch_text("world.pgw", "30\n0\n0\n-20\n500015\n7010\n");
    assert_cells(scratch_bytes("world.png", image.data, image.size), options, 30, 20,
                 "black is 0 m");
    scratch_text("world.pgw", "30\n0\n0\n20\n500015\n7010\n");
    weald_terrain *turned = land_of_file(scratch_path("world.png").text, sample_options(), NULL);
    assert_near(turned->heights.values[0], sample_height(0, SAMPLE_ROWS - 1), 1e-3);
    weald_terrain_free(turned);
    free(image.data);
}

TEST(an_ascii_grid_takes_its_heights_units_from_the_files_beside_it) {
    weald_terrain_options options = weald_terrain_defaults();
    assert_heights(translated("scaled.asc", "-of AAIGrid -a_scale 0.1 -a_offset 100"), options, 0.1,
                   100, "");
    weald_path path = translated("feet.asc", "-of AAIGrid");
    scratch_text("feet.prj",
                 "Projection UTM\r\nZone 10\r\nDatum NAD83\r\nZunits  FEET \r\nUnits METERS\r\n");
    assert_heights(path, options, 0.3048, 0, "");
}

TEST(a_placed_raster_of_greys_is_told_and_takes_a_height_range) {
    weald_terrain_options options = weald_terrain_defaults();
    assert_heights(translated("greys.tif", "-ot Byte"), options, 1, 0, "give --height-range");
    options = (weald_terrain_options){.cell_size = NAN, .black = 100, .white = 610};
    assert_heights(translated("greys.tif", "-ot Byte"), options, 2, 100, "");
    assert_heights(translated("deep.tif", "-ot UInt16 -scale 0 255 0 65535"), options, 2, 100, "");
    assert_heights(translated("metres.tif", "-ot UInt16"), options, 1, 0, "is ignored");
}

TEST(an_alpha_band_of_any_type_marks_missing_cells) {
    weald_path source = scratch_text(
        "hole.asc", "ncols 2\nnrows 2\nxllcorner 500\nyllcorner 7000\ncellsize 10\n9 0\n300 4\n");
    const char *types[] = {"UInt16", "Int16", "Int32", "Float32", "Float64"};
    for (int i = 0; i < WEALD_COUNT(types); i++) {
        weald_string way = weald_format("-ot %s -b 1 -b 1 -colorinterp gray,alpha", types[i]);
        weald_terrain *terrain =
            land_of_file(sample_translate(source.text, "alpha.tif", way.text).text,
                         weald_terrain_defaults(), NULL);
        assert_true(isnan(terrain->heights.values[1]) &&
                    weald_grid_measure(&terrain->heights).missing == 1);
        weald_terrain_free(terrain);
    }
}

TEST(points_whose_degrees_were_rounded_are_a_grid) {
    enum { SIDE = 40 };
    static char text[SIDE * SIDE * 32];
    for (int decimals = 5; decimals <= 8; decimals++) {
        char *end = text;
        for (int cell = 0; cell < SIDE * SIDE; cell++) {
            int row = cell / SIDE;
            end += sprintf(end, "%.*f %.*f %d\n", decimals, -120 + cell % SIDE / 3600.0, decimals,
                           60 - row / 3600.0, cell);
        }
        weald_path path = scratch_text("rounded.xyz", text);
        assert_cells(path, weald_terrain_defaults(), 55800.0 / 3600, 111412.0 / 3600, "degrees");
        weald_terrain *terrain = land_of_file(path.text, weald_terrain_defaults(), NULL);
        for (int cell = 0; cell < SIDE * SIDE; cell++) {
            assert_near(terrain->heights.values[cell], cell, 0);
        }
        weald_terrain_free(terrain);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(cells_that_could_be_degrees_or_metres_are_told_and_can_be_set),
        cmocka_unit_test(plate_carrees_stretch_is_undone),
        cmocka_unit_test(an_image_takes_its_place_from_the_files_beside_it),
        cmocka_unit_test(an_ascii_grid_takes_its_heights_units_from_the_files_beside_it),
        cmocka_unit_test(a_placed_raster_of_greys_is_told_and_takes_a_height_range),
        cmocka_unit_test(an_alpha_band_of_any_type_marks_missing_cells),
        cmocka_unit_test(points_whose_degrees_were_rounded_are_a_grid),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
#else
TEST(without_gdal_an_image_is_read_without_its_world_file) {
    scratch_text("grey.pgw", "30\n0\n0\n-20\n500015\n7010\n");
    weald_terrain *terrain = land_of_file(sample_named("grey.png").text, sample_options(), NULL);
    assert_true(sample_is_intact(terrain));
    weald_terrain_free(terrain);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(without_gdal_an_image_is_read_without_its_world_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
#endif
