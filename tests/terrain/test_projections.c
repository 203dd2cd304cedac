/* Cell size and north in any projection, rotated rasters, and vertical systems. */
#include "support/check.h"

#if WEALD_GDAL
#include "core/memory.h"
#include "gis/gdal/session.h"
#include "support/files.h"
#include "support/program.h"
#include "terrain/rasters.h"

static double level(double x, double y) {
    (void)x, (void)y;
    return 100;
}

/* 4 × 4 cells of 30 units around a place. */
static weald_terrain *land_around(const char *system, double x, double y, land_notes *notes) {
    test_raster raster = {4, 4, {x - 60, 30, 0, y + 60, 0, -30}, system, level, false};
    return land_of_file(raster_write("around.tif", raster).text, weald_terrain_defaults(), notes);
}

TEST(any_projection_is_measured) {
    static const struct {
        const char *system;
        double x, y, dx, dy, north;
    } cases[] = {
        /* 150° W, 64° N: the scale is (1 + sin 70°) / (1 + sin 64°), and the y axis 45° W. */
        {"EPSG:3413", -2771600, 742650, 29.37, 29.37, 105},
        /* 90° E, 80° S: (1 + sin 71°) / (1 + sin 80°). */
        {"EPSG:3031", 1089180, 0, 30.61, 30.61, 90},
        /* At 60° N, cos 60° / cos 30° along x, and its inverse along y. */
        {"+proj=cea +lat_ts=30 +R=6371000", 0, 6371000, 17.32, 51.96, 0},
        /* Half a radius from the central meridian: 1 / cosh 0.5. */
        {"+proj=tmerc +R=6371000", 3185500, 0, 26.60, 26.60, 0},
    };
    for (int i = 0; i < WEALD_COUNT(cases); i++) {
        land_notes notes = {0};
        weald_terrain *terrain = land_around(cases[i].system, cases[i].x, cases[i].y, &notes);
        assert_near(terrain->heights.dx, cases[i].dx, 0.02);
        assert_near(terrain->heights.dy, cases[i].dy, 0.02);
        assert_near(weald_terrain_north(terrain), cases[i].north, 0.01);
        assert_string_equal(notes.text, "");
        weald_terrain_free(terrain);
    }
}

TEST(a_surveyors_grid_keeps_its_nominal_cells_and_north) {
    static const struct {
        const char *system;
        double x, y;
    } cases[] = {{"EPSG:32633", 167000, 100000},
                 {"EPSG:32633", 615000, 7770000},
                 {"EPSG:2154", 974331, 6581697},
                 {"EPSG:27700", 150000, 850000},
                 {"LOCAL_CS[\"Quarry\",UNIT[\"metre\",1]]", 1000, 1000}};
    for (int i = 0; i < WEALD_COUNT(cases); i++) {
        weald_terrain *terrain = land_around(cases[i].system, cases[i].x, cases[i].y, NULL);
        assert_true(terrain->heights.dx == 30 && terrain->heights.dy == 30 && terrain->north == 0);
        weald_terrain_free(terrain);
    }
}

TEST(world_mercator_in_an_esri_prj_has_half_its_cells_at_60_north) {
    scratch_text("world.prj",
                 "PROJCS[\"World_Mercator\",GEOGCS[\"GCS_WGS_1984\",DATUM[\"D_WGS_1984\",SPHEROID["
                 "\"WGS_1984\",6378137,298.257223563]],PRIMEM[\"Greenwich\",0],UNIT[\"Degree\","
                 "0.0174532925199433]],PROJECTION[\"Mercator\"],PARAMETER[\"False_Easting\",0],"
                 "PARAMETER[\"False_Northing\",0],PARAMETER[\"Central_Meridian\",0],PARAMETER["
                 "\"Standard_Parallel_1\",0],UNIT[\"Meter\",1]]");
    weald_path path = scratch_text(
        "world.asc", "ncols 2\nnrows 2\nxllcorner 0\nyllcorner 8362668\ncellsize 30\n1 2\n3 4\n");
    weald_terrain *terrain = land_of_file(path.text, weald_terrain_defaults(), NULL);
    assert_near(terrain->heights.dx, 15, 0.05);
    assert_near(terrain->heights.dy, 15, 0.05);
    weald_terrain_free(terrain);
}

TEST(shear_and_a_north_that_turns_are_told) {
    land_notes notes = {0};
    /* At 90° E, 30° N its meridians lean by atan(λ sin φ). */
    weald_terrain_free(land_around("+proj=sinu +R=6371000", 8666790, 3335848, &notes));
    assert_contains(notes.text, "shears the ground by 38°");
    weald_terrain_free(land_around("EPSG:3413", 100, 0, &notes));
    assert_contains(notes.text, "at a corner they differ");
}

static double falling_along_y(double x, double y) {
    (void)x;
    return 1000 - 0.2 * (y - 742650);
}

TEST(aspect_is_from_true_north) {
    raster_write("alaska.tif", (test_raster){.columns = 20,
                                             .rows = 20,
                                             .transform = {-2771900, 30, 0, 742950, 0, -30},
                                             .system = "EPSG:3413",
                                             .value = falling_along_y});
    scratch_text("sides.csv", "name,radius,aspect\noak,9,350..10\nfir,9,245..265\n");
    program_result result = run_weald("explain alaska.tif --species sides.csv --at 300,300 --json");
    cJSON *json = json_of(&result);
    assert_near(number_in(cJSON_GetObjectItem(json, "maps"), "aspect"), 360 - 105, 0.05);
    cJSON_Delete(json);
    assert_done(run_weald("plant alaska.tif --species sides.csv -o sides_trees.csv"));
    weald_bytes trees = read_whole(scratch_path("sides_trees.csv").text);
    assert_true(strstr((char *)trees.data, "fir") && !strstr((char *)trees.data, "oak"));
    free(trees.data);
}

static double tilted(double x, double y) {
    return 500 + 0.3 * (x - 500000) + 0.1 * (y - 4000000);
}

TEST(a_rotated_or_mirrored_raster_is_warped_to_north_up) {
    static const double steps[][4] = {{8, 6, 6, -8}, {0, 10, 10, 0}, {-10, 0, 0, -10}};
    for (int i = 0; i < WEALD_COUNT(steps); i++) {
        const double *step = steps[i];
        test_raster raster = {
            40,           30,     {500000, step[0], step[1], 4000000, step[2], step[3]},
            "EPSG:32633", tilted, false};
        land_notes notes = {0};
        weald_terrain *terrain =
            land_of_file(raster_write("turned.tif", raster).text, weald_terrain_defaults(), &notes);
        const weald_grid *heights = &terrain->heights;
        assert_contains(notes.text, "warped to north up");
        assert_true(heights->dx == 10 && heights->dy == 10);
        assert_near(weald_grid_cells(heights) - weald_grid_measure(heights).missing, 1200, 12);
        for (int metres = -80; metres <= 80; metres += 20) {
            double x = heights->columns * 5 + metres;
            double y = heights->rows * 5 + metres / 2.0;
            double map[2];
            weald_terrain_to_map(terrain, x, y, &map[0], &map[1]);
            assert_near(weald_grid_sample(heights, x, y), tilted(map[0], map[1]), 0.01);
        }
        weald_terrain_free(terrain);
    }
}

/* Adds a variable of doubles, and its unit. */
static void add_variable(GDALGroupH root, const char *name, GDALDimensionH *axes, size_t count,
                         const double *values, const char *unit) {
    GDALExtendedDataTypeH type = GDALExtendedDataTypeCreate(GDT_Float64);
    GDALMDArrayH array = GDALGroupCreateMDArray(root, name, count, axes, type, NULL);
    size_t sizes[] = {GDALDimensionGetSize(axes[0]), GDALDimensionGetSize(axes[count - 1])};
    assert_true(GDALMDArraySetUnit(array, unit));
    assert_true(
        GDALMDArrayWrite(array, (GUInt64[]){0, 0}, sizes, NULL, NULL, type, values, NULL, 0));
    GDALMDArrayRelease(array);
    GDALExtendedDataTypeRelease(type);
}

static weald_path write_netcdf(const double x[3], const double y[2], const char *unit) {
    weald_path path = scratch_path("bare.nc");
    weald_gis_begin();
    GDALDatasetH dataset =
        GDALCreateMultiDimensional(GDALGetDriverByName("netCDF"), path.text, NULL, NULL);
    GDALGroupH root = GDALDatasetGetRootGroup(dataset);
    GDALDimensionH axes[] = {GDALGroupCreateDimension(root, "y", NULL, NULL, 2, NULL),
                             GDALGroupCreateDimension(root, "x", NULL, NULL, 3, NULL)};
    add_variable(root, "y", &axes[0], 1, y, unit);
    add_variable(root, "x", &axes[1], 1, x, unit);
    add_variable(root, "z", axes, 2, (double[]){1, 2, 3, 4, 5, 6}, "m");
    GDALDimensionRelease(axes[0]);
    GDALDimensionRelease(axes[1]);
    GDALGroupRelease(root);
    GDALClose(dataset);
    weald_gis_end();
    return path;
}

TEST(a_netcdf_with_no_grid_mapping_has_the_cells_of_its_axes) {
    static const struct {
        double x[3], y[2];
        const char *unit;
        double cell, north_west;
    } cases[] = {{{1000, 1025, 1050}, {5025, 5000}, "m", 25, 1},
                 {{1000, 1025, 1050}, {5000, 5025}, "meters", 25, 4},
                 {{0, 0.01, 0.02}, {0.01, 0}, "m", 0.01, 1},
                 {{10, 10.25, 10.5}, {50.25, 50}, "km", 250, 1}};
    for (int i = 0; i < WEALD_COUNT(cases); i++) {
        weald_path path = write_netcdf(cases[i].x, cases[i].y, cases[i].unit);
        weald_terrain *terrain = land_of_file(path.text, weald_terrain_defaults(), NULL);
        assert_near(terrain->heights.dx, cases[i].cell, 1e-6);
        assert_near(terrain->heights.dy, cases[i].cell, 1e-6);
        assert_near(terrain->heights.values[0], cases[i].north_west, 0);
        weald_terrain_free(terrain);
    }
}

TEST(heights_written_in_metres_have_no_vertical_system_in_feet) {
    static const struct {
        const char *system;
        double metres;
        bool is_kept;
    } cases[] = {{"EPSG:26917+6360", 30.48, false}, {"EPSG:26917+5703", 100, true}};
    for (int i = 0; i < WEALD_COUNT(cases); i++) {
        raster_write("datum.tif",
                     (test_raster){4, 4, {500000, 5, 0, 4e6, 0, -5}, cases[i].system, level, 0});
        assert_done(run_weald("maps datum.tif --format tif -o datum"));
        GDALDatasetH written = GDALOpen(scratch_path("datum/elevation.tif").text, GA_ReadOnly);
        const char *system = GDALGetProjectionRef(written);
        assert_contains(system, "zone 17N");
        assert_int_equal(strstr(system, "NAVD88") != NULL, cases[i].is_kept);
        GDALClose(written);
        weald_terrain *terrain =
            land_of_file(scratch_path("datum/elevation.tif").text, weald_terrain_defaults(), NULL);
        assert_near(terrain->heights.values[0], cases[i].metres, 1e-3);
        weald_terrain_free(terrain);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_projection_is_measured),
        cmocka_unit_test(a_surveyors_grid_keeps_its_nominal_cells_and_north),
        cmocka_unit_test(world_mercator_in_an_esri_prj_has_half_its_cells_at_60_north),
        cmocka_unit_test(shear_and_a_north_that_turns_are_told),
        cmocka_unit_test(aspect_is_from_true_north),
        cmocka_unit_test(a_rotated_or_mirrored_raster_is_warped_to_north_up),
        cmocka_unit_test(a_netcdf_with_no_grid_mapping_has_the_cells_of_its_axes),
        cmocka_unit_test(heights_written_in_metres_have_no_vertical_system_in_feet),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
#else
int main(void) {
    return 0;
}
#endif
