/* Tiles, named together or by a virtual raster. */
#include "support/check.h"

#include "support/files.h"
#include "terrain/lands.h"
#include "terrain/samples.h"

#if WEALD_GDAL
static weald_path tile(const char *name, const char *arguments) {
    return sample_translate(sample_named("grid.asc").text, name,
                            weald_format("-a_srs EPSG:32633 %s", arguments).text);
}

static weald_terrain *try_joining(weald_path first, weald_path second,
                                  weald_terrain_options options, weald_error *error) {
    const weald_context context = {.threads = 1};
    return weald_terrain_load_tiles((const char *[]){first.text, second.text}, 2, &options,
                                    &context, error);
}

static weald_terrain *joined(weald_path first, weald_path second, weald_terrain_options options) {
    weald_error error;
    weald_terrain *terrain = try_joining(first, second, options, &error);
    assert_succeeds(terrain, error);
    return terrain;
}

/* Frees the terrain. */
static void assert_is_the_sample(weald_terrain *terrain) {
    assert_true(sample_is_intact(terrain));
    double x;
    double y;
    weald_terrain_to_map(terrain, 0, 0, &x, &y);
    assert_near(x, 499995, 1e-6);
    assert_near(y, 3999995, 1e-6);
    assert_contains(terrain->georeference.system, "UTM");
    weald_terrain_free(terrain);
}

TEST(adjacent_tiles_give_one_terrain_in_any_order_and_format) {
    weald_path west = tile("west.tif", "-srcwin 0 0 3 5");
    weald_path east = tile("east.img", "-of HFA -srcwin 3 0 4 5");
    assert_is_the_sample(joined(west, east, weald_terrain_defaults()));
    assert_is_the_sample(joined(east, west, weald_terrain_defaults()));
    weald_path north = tile("north.tif", "-srcwin 0 0 7 3"); /* They share a row, as SRTM's do. */
    weald_path south = tile("south.tif", "-srcwin 0 2 7 3 -scale 0 1 0 10 -a_scale 0.1");
    assert_is_the_sample(joined(north, south, weald_terrain_defaults()));
}

TEST(tiles_are_cropped_as_one_and_their_gaps_are_missing) {
    weald_terrain_options options = weald_terrain_defaults();
    options.crop = (weald_region){20, 0, 50, 30};
    weald_terrain *part =
        joined(tile("a.tif", "-srcwin 0 0 3 5"), tile("b.tif", "-srcwin 3 0 4 4"), options);
    assert_true(part->heights.columns == 3 && part->heights.rows == 3);
    assert_near(*weald_grid_at(&part->heights, 0, 2), sample_height(2, 4), 0);
    assert_near(*weald_grid_at(&part->heights, 2, 1), sample_height(4, 3), 0);
    assert_int_equal(weald_grid_measure(&part->heights).missing, 2);
    weald_terrain_free(part);
}

/* The plane z = x. */
TEST(a_coarser_tile_takes_the_finer_cells_without_steps) {
    weald_terrain *terrain =
        joined(scratch_text("fine.asc", "ncols 2\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 1\n"
                                        "0.5 1.5\n0.5 1.5\n"),
               scratch_text("coarse.asc",
                            "ncols 3\nnrows 1\nxllcorner 2\nyllcorner 0\ncellsize 2\n3 5 7\n"),
               weald_terrain_defaults());
    assert_true(terrain->heights.columns == 8 && terrain->heights.dx == 1);
    for (int column = 3; column < 7; column++) {
        assert_near(*weald_grid_at(&terrain->heights, column, 1), column + 0.5, 1e-5);
    }
    weald_terrain_free(terrain);
}

TEST(a_tile_that_does_not_belong_is_refused_by_name) {
    const struct {
        weald_path path;
        const char *cause;
    } cases[] = {{sample_translate(sample_named("grid.asc").text, "zone.tif", "-a_srs EPSG:32632"),
                  "reference system"},
                 {sample_named("grey.png"), "where it lies"},
                 {scratch_path("absent.tif"), "No such file"}};
    for (int i = 0; i < WEALD_COUNT(cases); i++) {
        weald_error error;
        assert_null(try_joining(tile("a.tif", ""), cases[i].path, sample_options(), &error));
        assert_contains(error.message, cases[i].path.text);
        assert_contains(error.message, cases[i].cause);
    }
}

/* As gdalbuildvrt writes it, with `extra` in its second source. */
static weald_path write_vrt(const char *east, const char *extra) {
    tile("west.tif", "-srcwin 0 0 3 5");
    tile("east.tif", "-srcwin 3 0 4 5");
    return scratch_text("both.vrt", sample_vrt("west.tif", east, extra).text);
}

TEST(a_virtual_raster_of_local_tiles_is_one_terrain) {
    land_notes notes = {0};
    assert_is_the_sample(
        land_of_file(write_vrt("east.tif", "").text, weald_terrain_defaults(), &notes));
    assert_string_equal(notes.text, "");
    weald_path scaled = tile("scaled.tif", "-scale 0 1 0 10 -a_scale 0.1");
    assert_is_the_sample(land_of_file(sample_translate(scaled.text, "scaled.vrt", "-of VRT").text,
                                      weald_terrain_defaults(), NULL));
}

TEST(a_virtual_raster_may_cut_scale_and_mask_its_tile) {
    weald_path path =
        tile("part.vrt", "-of VRT -srcwin 1 2 3 2 -a_scale 2 -a_offset 5 -a_nodata 145");
    weald_terrain *terrain = land_of_file(path.text, weald_terrain_defaults(), NULL);
    assert_true(terrain->heights.columns == 3 && terrain->heights.rows == 2);
    assert_int_equal(sample_height(1, 2), 145);
    assert_true(isnan(terrain->heights.values[0]));
    assert_near(*weald_grid_at(&terrain->heights, 2, 1), 5 + 2 * sample_height(3, 3), 1e-4);
    weald_terrain_free(terrain);
}

TEST(a_crop_reads_only_the_tiles_that_it_touches) {
    weald_path path = write_vrt("absent.tif", "");
    land_assert_refused(path.text, "absent.tif");
    weald_terrain_options options = weald_terrain_defaults();
    options.crop = (weald_region){0, 0, 30, 50};
    weald_terrain *terrain = land_of_file(path.text, options, NULL);
    assert_near(*weald_grid_at(&terrain->heights, 2, 4), sample_height(2, 4), 0);
    weald_terrain_free(terrain);
}

TEST(what_is_more_than_a_mosaic_is_refused) {
    land_assert_refused(write_vrt("east.tif", "<ScaleRatio>2</ScaleRatio>").text, "<ScaleRatio>");
    land_assert_refused(write_vrt("both.vrt", "").text, "cannot be a tile");
    land_assert_refused(write_vrt("/vsizip/a.zip/east.tif", "").text, "only local files");
    scratch_text("east.gif", "GIF89a");
    land_assert_refused(write_vrt("east.gif", "").text, "a GIF image");
    land_assert_refused(
        scratch_text("warped.vrt", "<VRTDataset subClass=\"VRTWarpedDataset\"/>").text,
        "VRTWarpedDataset");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(adjacent_tiles_give_one_terrain_in_any_order_and_format),
        cmocka_unit_test(tiles_are_cropped_as_one_and_their_gaps_are_missing),
        cmocka_unit_test(a_coarser_tile_takes_the_finer_cells_without_steps),
        cmocka_unit_test(a_tile_that_does_not_belong_is_refused_by_name),
        cmocka_unit_test(a_virtual_raster_of_local_tiles_is_one_terrain),
        cmocka_unit_test(a_virtual_raster_may_cut_scale_and_mask_its_tile),
        cmocka_unit_test(a_crop_reads_only_the_tiles_that_it_touches),
        cmocka_unit_test(what_is_more_than_a_mosaic_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
#else
TEST(tiles_need_gdal) {
    land_assert_refused(scratch_text("a.vrt", sample_vrt("a.tif", "b.tif", "").text).text, "GDAL");
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(tiles_need_gdal)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
#endif
