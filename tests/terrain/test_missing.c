/* Missing cells that a file does not declare. */
#include "support/check.h"

#include "support/files.h"
#include "terrain/border.h"
#include "terrain/lands.h"
#include "terrain/samples.h"

enum { SIDE = 40, RIM = 6, BORDER_CELLS = SIDE * SIDE - (SIDE - 2 * RIM) * (SIDE - 2 * RIM) };

static bool is_in_border(int cell) {
    int column = cell % SIDE, row = cell / SIDE;
    return weald_min(column, row) < RIM || weald_max(column, row) >= SIDE - RIM;
}

/* `header`, and then land that rises from 1400, inside a border of `fill`. */
static weald_path write_plateau(const char *name, const char *header, int fill) {
    weald_path path = scratch_text(name, header);
    FILE *stream = fopen(path.text, "a");
    assert_non_null(stream);
    for (int cell = 0; cell < SIDE * SIDE; cell++) {
        fprintf(stream, "%d\n", is_in_border(cell) ? fill : 1400 + 3 * (cell % SIDE - RIM));
    }
    assert_int_equal(fclose(stream), 0);
    return path;
}

/* The warning's own advice must mend it. */
static void assert_border_is_named(weald_path path, int stored, double lowest) {
    weald_terrain_options options = {.cell_size = NAN, .black = 0, .white = 2000};
    land_notes notes = {0};
    weald_terrain_free(land_of_file(path.text, options, &notes));
    assert_contains(notes.text, weald_format("a border of %d cells", BORDER_CELLS).text);
    assert_contains(notes.text, weald_format("--no-data %d", stored).text);
    options.has_no_data = true;
    options.no_data = stored;
    notes = (land_notes){0};
    weald_terrain *terrain = land_of_file(path.text, options, &notes);
    weald_grid_range range = weald_grid_measure(&terrain->heights);
    assert_int_equal(range.missing, BORDER_CELLS);
    assert_near(range.least, lowest, 1e-3);
    assert_null(strstr(notes.text, "border"));
    weald_terrain_free(terrain);
}

TEST(an_images_border_is_named_and_can_be_declared_missing) {
    assert_border_is_named(write_plateau("black.pgm", "P2 40 40 2000\n", 0), 0, 1400);
    assert_border_is_named(write_plateau("white.pgm", "P2 40 40 2000\n", 2000), 2000, 1400);
}

#if WEALD_GDAL
static const char HEADER[] = "ncols 40\nnrows 40\nxllcorner 5000\nyllcorner 5000\ncellsize 30\n";

TEST(a_rasters_border_is_named_by_the_number_that_it_stores) {
    assert_border_is_named(write_plateau("zeros.asc", HEADER, 0), 0, 1400);
    weald_path path = write_plateau("other.asc", HEADER, -999);
    assert_border_is_named(sample_translate(path.text, "a.tif", "-a_scale 0.3048 -a_offset 7"),
                           -999, 7 + 0.3048 * 1400);
}

TEST(missing_cells_do_not_drag_coarser_ones_down) {
    weald_terrain_options options = weald_terrain_defaults();
    weald_path path = write_plateau("zeros.asc", HEADER, 0);
    options.resample = 120;
    land_notes notes = {0};
    weald_terrain_free(land_of_file(path.text, options, &notes));
    assert_contains(notes.text, "--no-data 0");
    options.has_no_data = true;
    weald_terrain *terrain = land_of_file(path.text, options, NULL);
    assert_true(weald_grid_measure(&terrain->heights).least >= 1400);
    weald_terrain_free(terrain);
}
#endif

static double steep_island(double x, double y) {
    return fmax(400 - hypot(x - 600, y - 600), 0);
}

static double clipped_corner(double x, double y) {
    return x + y < 300 ? 0 : 1400 + 100 * sin(x / 100);
}

TEST(a_shore_is_no_border_but_one_clipped_corner_is) {
    weald_terrain *island = land_of_formula(SIDE, SIDE, 30, 30, steep_island);
    weald_terrain *clipped = land_of_formula(SIDE, SIDE, 30, 30, clipped_corner);
    assert_int_equal(weald_find_border(&island->heights, 10).cells, 0);
    assert_int_equal(weald_find_border(&clipped->heights, 10).cells, 9 * 10 / 2);
    weald_terrain_free(island);
    weald_terrain_free(clipped);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_images_border_is_named_and_can_be_declared_missing),
#if WEALD_GDAL
        cmocka_unit_test(a_rasters_border_is_named_by_the_number_that_it_stores),
        cmocka_unit_test(missing_cells_do_not_drag_coarser_ones_down),
#endif
        cmocka_unit_test(a_shore_is_no_border_but_one_clipped_corner_is),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
