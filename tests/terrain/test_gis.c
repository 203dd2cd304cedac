/* The formats that GDAL reads: their units, places and quirks. */
#include "support/check.h"

#include "core/memory.h"
#include "support/files.h"
#include "terrain/lands.h"
#include "terrain/samples.h"

#define HEADER "ncols 3\nnrows 2\nxllcorner 500\nyllcorner 7000\ncellsize 10\nNODATA_value -1\n"

#if WEALD_GDAL
#include "gis/gdal/session.h"

#include <ogr_srs_api.h>

typedef struct {
    double transform[6]; /* All 0: none. */
    int epsg;            /* 0: none. */
    const char *unit;
    double scale;
    GDALDataType type;
    int bands;
    float values[6];
} tiff;

static tiff plain_tiff(void) {
    return (tiff){{500, 10, 0, 7020, 0, -10}, 0, "", 1, GDT_Float32, 1, {1, 2, 3, 4, 5, 6}};
}

static weald_path write_tiff(tiff file) {
    weald_path path = scratch_path("made.tif");
    weald_gis_begin();
    GDALDatasetH dataset =
        GDALCreate(GDALGetDriverByName("GTiff"), path.text, 3, 2, file.bands, file.type, NULL);
    GDALRasterBandH band = GDALGetRasterBand(dataset, 1);
    if (file.transform[1] != 0) {
        GDALSetGeoTransform(dataset, file.transform);
    }
    if (file.epsg) {
        OGRSpatialReferenceH system = OSRNewSpatialReference(NULL);
        assert_int_equal(OSRImportFromEPSG(system, file.epsg), OGRERR_NONE);
        GDALSetSpatialRef(dataset, system);
        OSRRelease(system);
    }
    GDALSetRasterUnitType(band, file.unit);
    GDALSetRasterScale(band, file.scale);
    assert_int_equal(GDALRasterIO(band, GF_Write, 0, 0, 3, 2, file.values, 3, 2, GDT_Float32, 0, 0),
                     CE_None);
    GDALClose(dataset);
    weald_gis_end();
    return path;
}

static void assert_reads(tiff file, double dx, double dy, double first_height, const char *note) {
    land_notes notes = {0};
    weald_terrain *terrain = land_of_file(write_tiff(file).text, weald_terrain_defaults(), &notes);
    assert_near(terrain->heights.dx / dx, 1, 1e-4);
    assert_near(terrain->heights.dy / dy, 1, 1e-4);
    assert_near(terrain->heights.values[0], first_height, 1e-5);
    assert_contains(notes.text, note);
    assert_int_equal(notes.text[0] == '\0', note[0] == '\0');
    weald_terrain_free(terrain);
}

TEST(degrees_become_metres_at_their_latitude) {
    tiff file = plain_tiff();
    memcpy(file.transform, (double[]){10, 0.001, 0, 60.001, 0, -0.001}, sizeof file.transform);
    /* At 60°, a degree is 55.800 km of longitude and 111.412 km of latitude. */
    assert_reads(file, 55.8, 111.412, 1, "look like degrees");
    file.epsg = 4326;
    assert_reads(file, 55.8, 111.412, 1, "");
}

TEST(web_mercators_stretch_is_undone) {
    tiff file = plain_tiff();
    file.epsg = 3857;
    file.transform[3] = 8399738; /* 60° north. */
    assert_reads(file, 5, 5, 1, "");
}

TEST(feet_and_scaled_heights_become_metres) {
    const double survey_foot = 0.3048006;
    tiff file = plain_tiff();
    file.epsg = 2246; /* Kentucky North, in US survey feet. */
    assert_reads(file, 10 * survey_foot, 10 * survey_foot, survey_foot, "heights have no unit");
    file.unit = "metre";
    assert_reads(file, 10 * survey_foot, 10 * survey_foot, 1, "");
    file = plain_tiff();
    file.unit = "ft";
    file.scale = 0.5;
    assert_reads(file, 10, 10, 0.1524, "");
}

TEST(a_south_up_raster_is_turned_and_keeps_its_place) {
    tiff file = plain_tiff();
    memcpy(file.transform, (double[]){500, 10, 0, 7000, 0, 20}, sizeof file.transform);
    weald_terrain *terrain = land_of_file(write_tiff(file).text, weald_terrain_defaults(), NULL);
    assert_near(weald_grid_nearest(&terrain->heights, 25, 10), 3, 0);
    double x;
    double y;
    weald_terrain_to_map(terrain, 25, 10, &x, &y);
    assert_near(x, 525, 1e-9);
    assert_near(y, 7010, 1e-9);
    weald_terrain_free(terrain);
}

TEST(a_tiff_with_no_place_is_an_image) {
    tiff file = {.unit = "", .scale = 1, .type = GDT_UInt16, .bands = 1, .values = {65535}};
    assert_reads(file, 1, 1, 0.45, "--height-range");
}

TEST(an_undeclared_no_data_value_is_missing_and_told) {
    tiff file = plain_tiff();
    file.values[4] = -32768;
    land_notes notes = {0};
    weald_terrain *terrain = land_of_file(write_tiff(file).text, weald_terrain_defaults(), &notes);
    assert_true(isnan(terrain->heights.values[4]));
    assert_contains(notes.text, "-32768");
    weald_terrain_free(terrain);
}

TEST(rasters_with_flat_cells_or_several_bands_are_refused) {
    tiff file = plain_tiff();
    memcpy(file.transform, (double[]){500, 10, 10, 7020, -10, -10}, sizeof file.transform);
    land_assert_refused(write_tiff(file).text, "no size");
    file = plain_tiff();
    file.bands = 3;
    land_assert_refused(write_tiff(file).text, "3 bands");
}

TEST(an_ascii_grid_reads_alike_however_it_was_saved) {
    const char *texts[] = {HEADER "1.5 -1 3\n4 5 6\n",
                           "\xef\xbb\xbf" HEADER "1.5 -1 3\r\n4 5 6\r\n",
                           "\n" HEADER "1,5\t-1\t3\r4\t5\t6\r", HEADER "15e-1 nan 3 4 5 6"};
    for (int i = 0; i < WEALD_COUNT(texts); i++) {
        weald_terrain *terrain =
            land_of_file(scratch_text("grid.txt", texts[i]).text, weald_terrain_defaults(), NULL);
        assert_near(weald_grid_nearest(&terrain->heights, 5, 15), 1.5, 0);
        assert_true(isnan(weald_grid_nearest(&terrain->heights, 15, 15)));
        assert_near(weald_grid_nearest(&terrain->heights, 25, 5), 6, 0);
        weald_terrain_free(terrain);
    }
}

TEST(an_ascii_grid_takes_its_units_from_the_prj_beside_it) {
    scratch_text("feet.prj", "Projection UTM\nZone 10\nDatum NAD83\nUnits FEET\nParameters\n");
    weald_terrain *terrain = land_of_file(scratch_text("feet.asc", HEADER "1 2 3\n4 5 6\n").text,
                                          weald_terrain_defaults(), NULL);
    assert_near(terrain->heights.dx, 3.048, 1e-4);
    weald_terrain_free(terrain);
}

TEST(an_ascii_grid_with_a_word_or_a_wrong_count_is_refused) {
    land_assert_refused(scratch_text("a.asc", HEADER "1 2 3\n4 n/a 6\n").text, "line 8: 'n/a'");
    land_assert_refused(scratch_text("a.asc", HEADER "1,2,3\n4,5,6\n").text, "line 7");
    land_assert_refused(scratch_text("a.asc", HEADER "1 2 3 4\n5 6 7 8\n").text, "8 heights");
}

TEST(any_no_data_value_is_missing) {
    const char *ways[] = {"-a_nodata 0.1", "-a_nodata -3.4028234663852886e38", "-a_nodata nan",
                          "-ot Byte -a_nodata 255", "-ot Float64 -a_nodata 0"};
    const float marks[] = {0.1F, -FLT_MAX, NAN, 255, 0};
    for (int i = 0; i < WEALD_COUNT(ways); i++) {
        tiff file = plain_tiff();
        file.values[4] = marks[i];
        land_notes notes = {0};
        weald_terrain *terrain =
            land_of_file(sample_translate(write_tiff(file).text, "hole.tif", ways[i]).text,
                         weald_terrain_defaults(), &notes);
        assert_true(isnan(terrain->heights.values[4]) &&
                    weald_grid_measure(&terrain->heights).missing == 1);
        assert_string_equal(notes.text, "");
        weald_terrain_free(terrain);
    }
}

TEST(a_mask_beside_a_geotiff_marks_missing_cells) {
    tiff file = plain_tiff();
    file.values[4] = 0;
    weald_terrain *terrain =
        land_of_file(sample_translate(write_tiff(file).text, "masked.tif", "-mask 1").text,
                     weald_terrain_defaults(), NULL);
    assert_true(isnan(terrain->heights.values[4]) &&
                weald_grid_measure(&terrain->heights).missing == 1);
    weald_terrain_free(terrain);
}

TEST(an_srtm_tile_lies_where_its_name_says) {
    const size_t side = 1201;
    unsigned char *bytes = calloc(side * side, 2);
    check_that(bytes, "no memory");
    memcpy(bytes, (unsigned char[]){0x01, 0x02, 0x80, 0x00, 0xff, 0xfb}, 6);
    weald_terrain *terrain = land_of_file(scratch_bytes("n59e010.hgt", bytes, 2 * side * side).text,
                                          weald_terrain_defaults(), NULL);
    const float *heights = terrain->heights.values;
    assert_true(heights[0] == 258 && isnan(heights[1]) && heights[2] == -5);
    assert_near(terrain->heights.dx, 56640.0 / 1200, 0.05); /* A degree at 59.5°. */
    weald_terrain_free(terrain);
    land_assert_refused(scratch_bytes("alps.hgt", bytes, 2 * side * side).text, "N45E006.hgt");
    land_assert_refused(scratch_bytes("N59E010.hgt", bytes, side * side).text, "cut short");
    free(bytes);
}

TEST(a_raster_past_the_limits_can_be_cropped_and_is_measured_at_the_crops_latitude) {
    weald_path path = scratch_path("vast.tif");
    weald_gis_begin();
    GDALDatasetH dataset = GDALCreate(GDALGetDriverByName("GTiff"), path.text, 30000, 60000, 1,
                                      GDT_Int16, (char *[]){"SPARSE_OK=YES", "TILED=YES", NULL});
    GDALSetGeoTransform(dataset, (double[]){0, 0.001, 0, 60, 0, -0.001});
    GDALClose(dataset);
    weald_gis_end();
    land_assert_refused(path.text, "--crop");
    weald_terrain_options options = weald_terrain_defaults();
    options.crop = (weald_region){0, 0, 5000, 5000};
    options.resample = 500;
    weald_terrain *terrain = land_of_file(path.text, options, NULL);
    assert_near(terrain->heights.dx / terrain->georeference.transform[1], 111319,
                1); /* The equator's. */
    assert_near(terrain->heights.dx, 500, 25);
    weald_terrain_free(terrain);
}

TEST(points_read_alike_however_they_were_listed) {
    const char *texts[] = {
        "5 15 0\n15 15 2\n25 15 3\n5 5 4\n25 5 6\n",
        "\xef\xbb\xbfMy "
        "survey\r\n\r\n\"X\",\"Y\",\"Z\"\r\n5,5,4\r\n15,5,nan\r\n25,5,6\r\n5,15,0\r\n15,15,2\r\n25,"
        "15,3\r\n",
        "# metres\n5,0;15,0;0,0\n15,0;15,0;2\n25,0;15,0;3\n5,0;5,0;4\n25,0;5,0;6\n;;\n",
        "id, northing, easting, elevation\n1, 15, 5, 0\n2, 15, 15, 2\n3, 15, 25, 3\n4, 5, 5, 4\n5, "
        "5, 25, 6\n"};
    for (int i = 0; i < WEALD_COUNT(texts); i++) {
        weald_terrain *terrain =
            land_of_file(scratch_text("points.csv", texts[i]).text, weald_terrain_defaults(), NULL);
        const float *heights = terrain->heights.values;
        assert_true(terrain->heights.columns == 3 && terrain->heights.rows == 2 &&
                    terrain->heights.dx == 10);
        assert_true(heights[0] == 0 && heights[2] == 3 && heights[3] == 4 && isnan(heights[4]));
        weald_terrain_free(terrain);
    }
    land_assert_refused(scratch_text("a.xyz", "0 0 1\n1 0 2\n0 1 n/a\n1 1 4\n").text,
                        "line 3: 'n/a'");
    land_assert_refused(scratch_text("a.xyz", "x y z\n? 0 1\n1 0 2\n0 1 3\n1 1 4\n").text,
                        "'? 0 1'");
    land_assert_refused(scratch_text("a.xyz", "0 0 1 5\n1 0 2 5\n").text, "4 numbers");
    land_assert_refused(scratch_text("a.xyz", "0.3 0.1 1\n7.7 2.9 2\n1.2 5.3 3\n4.1 0.7 4\n").text,
                        "regular grid");
}

TEST(a_netcdf_of_several_grids_gives_the_one_of_heights) {
    weald_path source = sample_translate(sample_named("grid.asc").text, "two.tif",
                                         "-b 1 -b 1 -scale_1 0 1 0 2 -scale_2 0 1 0 1");
    land_assert_refused(sample_translate(source.text, "two.nc", "-of netCDF").text, "Band1, Band2");
    GDALDatasetH dataset = GDALOpen(source.text, GA_Update);
    GDALSetMetadataItem(GDALGetRasterBand(dataset, 2), "NETCDF_VARNAME", "elevation", NULL);
    GDALClose(dataset);
    const char *ways[] = {"-of netCDF", "-of netCDF -co FORMAT=NC4"};
    for (int i = 0; i < WEALD_COUNT(ways); i++) {
        weald_terrain *terrain = land_of_file(sample_translate(source.text, "two.nc", ways[i]).text,
                                              weald_terrain_defaults(), NULL);
        assert_true(sample_is_intact(terrain));
        weald_terrain_free(terrain);
    }
}

TEST(a_raster_cut_at_any_length_is_refused_by_name) {
    tiff placed = plain_tiff();
    placed.epsg = 32633;
    const weald_path paths[] = {write_tiff(placed), scratch_text("a.asc", HEADER "1 2 3\n4 5 6")};
    for (int i = 0; i < WEALD_COUNT(paths); i++) {
        weald_bytes file = read_whole(paths[i].text);
        for (size_t size = 0; size < file.size; size++) {
            land_assert_refused(scratch_bytes("cut", file.data, size).text, "");
        }
        free(file.data);
    }
}

/* Editing a TIFF in place moves its tags to the end, where losing them leaves the heights whole. */
TEST(a_tiff_that_has_lost_only_its_last_tags_is_refused) {
    weald_path path = write_tiff(plain_tiff());
    GDALDatasetH dataset = GDALOpen(path.text, GA_Update);
    GDALSetRasterUnitType(GDALGetRasterBand(dataset, 1), "ft");
    GDALClose(dataset);
    weald_bytes file = read_whole(path.text);
    for (size_t lost = 1; lost < 100; lost++) {
        land_assert_refused(scratch_bytes("cut", file.data, file.size - lost).text, "cut short");
    }
    free(file.data);
}

TEST(a_name_that_gdal_would_take_for_a_virtual_source_is_only_a_path) {
    land_assert_refused(weald_path_format("/vsisubfile/0,%s", write_tiff(plain_tiff()).text).text,
                        "No such file");
    land_assert_refused(weald_path_format("GTIFF_DIR:1:%s", write_tiff(plain_tiff()).text).text,
                        "No such file");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(degrees_become_metres_at_their_latitude),
        cmocka_unit_test(web_mercators_stretch_is_undone),
        cmocka_unit_test(feet_and_scaled_heights_become_metres),
        cmocka_unit_test(a_south_up_raster_is_turned_and_keeps_its_place),
        cmocka_unit_test(a_tiff_with_no_place_is_an_image),
        cmocka_unit_test(an_undeclared_no_data_value_is_missing_and_told),
        cmocka_unit_test(rasters_with_flat_cells_or_several_bands_are_refused),
        cmocka_unit_test(an_ascii_grid_reads_alike_however_it_was_saved),
        cmocka_unit_test(an_ascii_grid_takes_its_units_from_the_prj_beside_it),
        cmocka_unit_test(an_ascii_grid_with_a_word_or_a_wrong_count_is_refused),
        cmocka_unit_test(any_no_data_value_is_missing),
        cmocka_unit_test(a_mask_beside_a_geotiff_marks_missing_cells),
        cmocka_unit_test(an_srtm_tile_lies_where_its_name_says),
        cmocka_unit_test(
            a_raster_past_the_limits_can_be_cropped_and_is_measured_at_the_crops_latitude),
        cmocka_unit_test(points_read_alike_however_they_were_listed),
        cmocka_unit_test(a_netcdf_of_several_grids_gives_the_one_of_heights),
        cmocka_unit_test(a_raster_cut_at_any_length_is_refused_by_name),
        cmocka_unit_test(a_tiff_that_has_lost_only_its_last_tags_is_refused),
        cmocka_unit_test(a_name_that_gdal_would_take_for_a_virtual_source_is_only_a_path),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
#else
TEST(without_gdal_its_formats_are_refused_with_the_mend) {
    land_assert_refused(scratch_text("a.asc", HEADER "1 2 3\n4 5 6\n").text, "-DWEALD_GDAL=ON");
    land_assert_refused(scratch_bytes("a.tif", "II*\0\0\0\0", 8).text, "-DWEALD_GDAL=ON");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(without_gdal_its_formats_are_refused_with_the_mend),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
#endif
