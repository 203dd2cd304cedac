/* What a mask's numbers mean, and where it lies. */
#include "support/check.h"

#include "core/memory.h"
#include "species/mask.h"
#include "support/files.h"
#include "support/program.h"
#include "terrain/lands.h"

#include <stb_image_write.h>

typedef struct {
    weald_grid grid;
    land_notes notes;
    weald_error error;
} laid_mask;

static void keep_note(void *user, const char *text) {
    land_notes *notes = user;
    size_t used = strlen(notes->text);
    snprintf(notes->text + used, sizeof notes->text - used, "%s\n", text);
}

/* Replaces the mask in `self`, which starts as {0}. `classes` may be NULL. */
static bool try_lay(laid_mask *self, weald_path path, const char *classes,
                    const weald_terrain *terrain) {
    weald_grid_free(&self->grid);
    *self = (laid_mask){0};
    weald_mask_classes chosen = {0};
    assert_null(classes ? weald_mask_classes_parse(classes, &chosen) : NULL);
    weald_context context = {.threads = 1, .note = keep_note, .user = &self->notes};
    return weald_mask_load(&self->grid, path.text, &chosen, terrain, &context, &self->error);
}

static void lay(laid_mask *self, weald_path path, const char *classes,
                const weald_terrain *terrain) {
    assert_succeeds(try_lay(self, path, classes, terrain), self->error);
}

static float at(const laid_mask *self, double x, double y) {
    return weald_grid_sample(&self->grid, x, y);
}

static void clear_away(laid_mask *self, weald_terrain *terrain) {
    weald_grid_free(&self->grid);
    weald_terrain_free(terrain);
}

static double level(double x, double y) {
    (void)x, (void)y;
    return 100;
}

static weald_path write_png(int columns, int rows, int channels, const unsigned char *samples) {
    weald_path path = scratch_path("mask.png");
    assert_true(stbi_write_png(path.text, columns, rows, channels, samples, 0));
    return path;
}

TEST(in_an_image_of_zeros_and_ones_one_is_full) {
    weald_terrain *terrain = land_of_formula(2, 1, 10, 10, level);
    laid_mask mask = {0};
    lay(&mask, write_png(2, 1, 1, (unsigned char[]){0, 1}), NULL, terrain);
    assert_true(at(&mask, 5, 5) == 0 && at(&mask, 15, 5) == 1);
    assert_contains(mask.notes.text, "greatest value, 1,");
    lay(&mask, write_png(2, 1, 1, (unsigned char[]){0, 51}), NULL, terrain);
    assert_near(at(&mask, 15, 5), 0.2, 1e-6);
    assert_string_equal(mask.notes.text, "");
    clear_away(&mask, terrain);
}

TEST(alpha_multiplies) {
    static const unsigned char grey[] = {255, 51, 102, 102, 255, 0};
    static const unsigned char colour[] = {255, 255, 255, 51, 102, 102, 102, 102, 255, 255, 255, 0};
    weald_terrain *terrain = land_of_formula(3, 1, 10, 10, level);
    weald_path tga = scratch_path("mask.tga");
    assert_true(stbi_write_tga(tga.text, 3, 1, 4, colour));
    laid_mask mask = {0};
    for (int i = 0; i < 3; i++) {
        lay(&mask, i == 2 ? tga : write_png(3, 1, i ? 4 : 2, i ? colour : grey), NULL, terrain);
        assert_near(at(&mask, 5, 5), 0.2, 1e-6);
        assert_near(at(&mask, 15, 5), 0.16, 1e-6);
        assert_near(at(&mask, 25, 5), 0, 0);
    }
    clear_away(&mask, terrain);
}

TEST(an_image_is_stretched_over_the_uncropped_terrain) {
    unsigned char greys[100 * 100];
    for (int i = 0; i < WEALD_COUNT(greys); i++) {
        greys[i] = (unsigned char)(i % 100 + i / 100);
    }
    weald_terrain_options options = weald_terrain_defaults();
    options.crop = (weald_region){33, 10, 77, 45};
    weald_terrain *terrain = land_of_file(write_png(100, 100, 1, greys).text, options, NULL);
    laid_mask mask = {0};
    lay(&mask, write_png(100, 100, 1, greys), NULL, terrain);
    assert_near(at(&mask, 0.5, 0.5), (33 + 89) / 255.0, 1e-6);
    lay(&mask, write_png(2, 2, 1, (unsigned char[]){0, 255, 0, 51}), NULL, terrain);
    assert_near(at(&mask, 50 - 33, 20 - 10), 0.1, 1e-6);
    assert_near(at(&mask, 76 - 33, 40 - 10), 0.2 + 0.8 * 15 / 50, 1e-6);
    clear_away(&mask, terrain);
}

TEST(a_wrong_list_of_classes_is_refused) {
    static const char *const wrong[] = {"forest", "43..41", "41-43", "1..", "1e99", "nan", ","};
    weald_mask_classes classes;
    for (int i = 0; i < WEALD_COUNT(wrong); i++) {
        assert_non_null(weald_mask_classes_parse(wrong[i], &classes));
    }
    char many[2 * WEALD_MOST_CLASS_RANGES + 2] = "1";
    for (int i = 0; i < WEALD_MOST_CLASS_RANGES; i++) {
        assert_null(weald_mask_classes_parse(many, &classes));
        memcpy(many + 2 * i + 1, " 1", sizeof " 1");
    }
    assert_contains(weald_mask_classes_parse(many, &classes), "limit of 32");
    weald_error error;
    assert_null(weald_table_parse("name,radius,mask_classes\nfir,3,41\n", "lone.csv",
                                  &(weald_context){0}, &error));
    assert_contains(error.message, "row 2, column mask_classes");
}

#if WEALD_GDAL
#include "gis/gdal/session.h"
#include "terrain/rasters.h"
#include "terrain/samples.h"

enum { WEST = 500000, SOUTH = 4000000 }; /* On the central meridian of UTM's zone 10. */

/* A square of cells in that zone, from `x` and `y` metres past that corner. */
static test_raster square(double x, double y, int cells, double size, land_formula *value) {
    return (test_raster){
        cells,        cells, {WEST + x, size, 0, SOUTH + y + cells * size, 0, -size},
        "EPSG:32610", value, false};
}

static weald_terrain *square_kilometre(weald_region crop) {
    weald_terrain_options options = weald_terrain_defaults();
    options.crop = crop;
    return land_of_file(raster_write("land.tif", square(0, 0, 100, 10, level)).text, options, NULL);
}

static double ramp(double x, double y) {
    return 0.4 + (x - WEST) / 5000 + (y - SOUTH) / 10000;
}

/* The same in degrees: the corner is at 123° W, 36.144718° N. */
static double ramp_in_degrees(double longitude, double latitude) {
    return ramp(WEST + remainder(longitude + 123, 360) * 89960,
                SOUTH + (latitude - 36.144718) * 110917);
}

TEST(a_larger_mask_is_laid_where_it_belongs) {
    const test_raster rasters[] = {
        square(-1000, -1000, 300, 10, ramp),
        square(-1003, -998, 100, 30, ramp),
        {100, 100, {WEST - 1000, 30, 0, SOUTH - 1000, 0, 30}, "EPSG:32610", ramp, false},
        {100, 100, {WEST - 900, 16, 12, SOUTH + 700, 12, -16}, "EPSG:32610", ramp, false},
        {100, 100, {-123.01, 3e-4, 0, 36.165, 0, -3e-4}, "EPSG:4326", ramp_in_degrees, false},
        {100, 100, {236.99, 3e-4, 0, 36.165, 0, -3e-4}, "EPSG:4326", ramp_in_degrees, false}};
    weald_terrain *terrain = square_kilometre((weald_region){0});
    laid_mask mask = {0};
    for (int i = 0; i < WEALD_COUNT(rasters); i++) {
        lay(&mask, raster_write("wide.tif", rasters[i]), NULL, terrain);
        assert_string_equal(mask.notes.text, "");
        for (int x = 5; x < 1000; x += 110) {
            for (int y = 5; y < 1000; y += 110) {
                assert_near(at(&mask, x, y), ramp(WEST + x, SOUTH + y), 2e-4); /* A metre. */
            }
        }
    }
    clear_away(&mask, terrain);
}

TEST(a_mask_that_leaves_ground_uncovered_is_told_and_one_that_misses_is_refused) {
    weald_terrain *terrain = square_kilometre((weald_region){0});
    laid_mask mask = {0};
    lay(&mask, raster_write("part.tif", square(250, -500, 100, 20, level)), NULL, terrain);
    assert_contains(mask.notes.text, "leaves 25% of the ground uncovered");
    assert_true(at(&mask, 240, 500) == 0 && at(&mask, 260, 500) == 1);
    assert_false(
        try_lay(&mask, raster_write("far.tif", square(1000, 0, 10, 10, level)), NULL, terrain));
    assert_contains(mask.error.message, "far.tif: it misses the terrain");
    clear_away(&mask, terrain);
}

static double eastward_cover(double x, double y) {
    (void)y;
    return ceil((x - WEST) / 10);
}

TEST(a_mask_on_the_terrains_grid_is_cropped_with_it_and_counts_by_value_not_colour) {
    test_raster cover = square(0, 0, 100, 10, eastward_cover);
    cover.has_palette = true;
    weald_path tiff = raster_write("cover.tif", cover);
    const weald_path paths[] = {tiff, sample_translate(tiff.text, "cover.png", "-of PNG"),
                                sample_translate(tiff.text, "cover.img", "-of HFA")};
    weald_terrain *terrain = square_kilometre((weald_region){200, 500, 600, 900});
    laid_mask mask = {0};
    for (int i = 0; i < WEALD_COUNT(paths); i++) {
        lay(&mask, paths[i], NULL, terrain);
        assert_near(at(&mask, 5, 5), 0.21, 1e-6);
        assert_near(at(&mask, 395, 5), 0.6, 1e-6);
        assert_null(strstr(mask.notes.text, "classes"));
    }
    clear_away(&mask, terrain);
}

/* Water, two kinds of forest and crops, in strips of 250 m. */
static double land_cover(double x, double y) {
    (void)y;
    return (const double[]){11, 41, 42, 82}[(int)(x - WEST + 1000) / 250 % 4];
}

TEST(classes_are_told_and_can_be_chosen) {
    weald_terrain_free(square_kilometre((weald_region){0}));
    raster_write("classes.tif", square(-250, -250, 6, 250, land_cover));
    scratch_text("all.csv", "name,radius,mask\nfir,4,classes.tif\n");
    program_result result = run_weald("plant land.tif --species all.csv -o trees.csv");
    assert_contains(result.errors, "(11, 41, 42, 82) look like classes");
    assert_contains(result.errors, "column mask_classes");

    scratch_text("some.csv", "name,radius,mask,mask_classes\nfir,4,classes.tif,41..42 90\n"
                             "oak,4,classes.tif,82\nyew,4,classes.tif,7\n");
    static const struct {
        const char *region;
        bool has_fir, has_oak;
    } strips[] = {{"0,0,250,1000", false, false},
                  {"250,0,750,1000", true, false},
                  {"750,0,1000,1000", false, true}};
    for (int i = 0; i < WEALD_COUNT(strips); i++) {
        result = run_weald("plant land.tif --species some.csv --region %s -o trees.csv",
                           strips[i].region);
        assert_done(result);
        assert_contains(result.errors, "none of mask_classes is on the terrain");
        weald_bytes trees = read_whole(scratch_path("trees.csv").text);
        assert_int_equal(strstr((char *)trees.data, "fir") != NULL, strips[i].has_fir);
        assert_int_equal(strstr((char *)trees.data, "oak") != NULL, strips[i].has_oak);
        free(trees.data);
    }
}

/* A file of `side` squared zeros that take no room, but for a block of 200 at its corner. */
static weald_path write_sparse(int side, double cell) {
    weald_path path = scratch_path("sparse.tif");
    weald_gis_begin();
    GDALDatasetH dataset = GDALCreate(GDALGetDriverByName("GTiff"), path.text, side, side, 1,
                                      GDT_Byte, (char *[]){"SPARSE_OK=YES", "TILED=YES", NULL});
    GDALSetGeoTransform(dataset, (double[]){WEST, cell, 0, SOUTH + 1000, 0, -cell});
    assert_int_equal(GDALRasterIO(GDALGetRasterBand(dataset, 1), GF_Write, 0, 0, 51, 51,
                                  (uint8_t[]){200}, 1, 1, GDT_Byte, 0, 0),
                     CE_None);
    GDALClose(dataset);
    weald_gis_end();
    return path;
}

TEST(only_the_window_and_the_resolution_that_are_needed_are_kept) {
    weald_terrain *terrain = square_kilometre((weald_region){0});
    laid_mask mask = {0};
    lay(&mask, write_sparse(100000, 10), NULL, terrain);
    assert_true(mask.grid.columns == 100 && at(&mask, 505, 995) == 1 && at(&mask, 515, 995) == 0);
    lay(&mask, write_sparse(5000, 0.2), NULL, terrain);
    assert_int_equal(mask.grid.columns, 2500);
    assert_near(at(&mask, 10.2, 995), 0.5, 1e-6);
    assert_contains(mask.notes.text, "averaged to cells of 0.4 m");
    assert_false(try_lay(&mask, write_sparse(100000, 0.01), NULL, terrain));
    assert_int_equal(mask.error.kind, WEALD_ERROR_LIMIT);
    clear_away(&mask, terrain);
}
#endif

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(in_an_image_of_zeros_and_ones_one_is_full),
        cmocka_unit_test(alpha_multiplies),
        cmocka_unit_test(an_image_is_stretched_over_the_uncropped_terrain),
        cmocka_unit_test(a_wrong_list_of_classes_is_refused),
#if WEALD_GDAL
        cmocka_unit_test(a_larger_mask_is_laid_where_it_belongs),
        cmocka_unit_test(
            a_mask_that_leaves_ground_uncovered_is_told_and_one_that_misses_is_refused),
        cmocka_unit_test(
            a_mask_on_the_terrains_grid_is_cropped_with_it_and_counts_by_value_not_colour),
        cmocka_unit_test(classes_are_told_and_can_be_chosen),
        cmocka_unit_test(only_the_window_and_the_resolution_that_are_needed_are_kept),
#endif
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
