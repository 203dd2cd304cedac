/* Real terrains, against their published facts and against other programs' answers. */
#include "support/check.h"

#include "core/memory.h"
#include "support/files.h"
#include "terrain/lands.h"

typedef struct {
    float ours, theirs;
} pair;

typedef WEALD_LIST(pair) pair_list;

#if WEALD_GDAL
#include <gdal.h>

/* An answer is no terrain, so it is read as it stands. */
static void read_answer(const char *name, weald_grid *answer) {
    GDALDatasetH dataset = GDALOpen(shared_path(name).text, GA_ReadOnly);
    GDALRasterBandH band = GDALGetRasterBand(dataset, 1);
    assert_int_equal(GDALRasterIO(band, GF_Read, 0, 0, answer->columns, answer->rows,
                                  answer->values, answer->columns, answer->rows, GDT_Float32, 0, 0),
                     CE_None);
    float no_data = (float)GDALGetRasterNoDataValue(band, NULL);
    for (size_t cell = 0; cell < weald_grid_cells(answer); cell++) {
        answer->values[cell] = answer->values[cell] == no_data ? NAN : answer->values[cell];
    }
    GDALClose(dataset);
}
#else
#define read_answer(name, answer) ((void)(name), skip())
#endif

/* Leaves out the outer two cells, where programs differ by choice. */
static pair_list compare(const char *input, weald_map map, const char *answer) {
    weald_maps *maps = land_maps(land_of_shared(input));
    const weald_grid *ours = weald_maps_grid(maps, map);
    weald_grid theirs;
    weald_error error;
    assert_succeeds(weald_grid_create(&theirs, ours, &error), error);
    read_answer(answer, &theirs);
    pair_list pairs = {0};
    for (int row = 2; row < ours->rows - 2; row++) {
        for (int column = 2; column < ours->columns - 2; column++) {
            pair both = {*weald_grid_at(ours, column, row), *weald_grid_at(&theirs, column, row)};
            assert_succeeds(isnan(both.theirs) || weald_list_push(&pairs, both, &error), error);
        }
    }
    check_that(pairs.items && pairs.count > weald_grid_cells(ours) / 4, "too few cells to compare");
    weald_grid_free(&theirs);
    land_maps_free(maps);
    return pairs;
}

typedef struct {
    double mean, greatest;
} misses;

static misses measure_misses(const char *input, weald_map map, const char *answer) {
    pair_list pairs = compare(input, map, answer);
    misses found = {0};
    for (size_t i = 0; i < pairs.count; i++) {
        double miss = fabsf(pairs.items[i].ours - pairs.items[i].theirs);
        assert_false(isnan(miss));
        found = (misses){found.mean + miss / (double)pairs.count, fmax(found.greatest, miss)};
    }
    print_message("mean error %.2g, greatest %.2g\n", found.mean, found.greatest);
    free(pairs.items);
    return found;
}

TEST(slope_matches_gdaldem) {
    misses found = measure_misses("reference/canyon_dem.tif", WEALD_MAP_SLOPE,
                                  "reference/canyon_slope_gdal.tif");
    assert_near(found.greatest, 0, 0.01);
}

TEST(filling_matches_taudem) {
    misses found = measure_misses("reference/sinmap_dem.asc", WEALD_MAP_FILLED,
                                  "reference/sinmap_filled_taudem.tif");
    assert_near(found.greatest, 0, 0.001);
}

TEST(accessibility_matches_qgis) {
    misses found = measure_misses("reference/lakes_dem.tif", WEALD_MAP_ACCESSIBILITY,
                                  "reference/lakes_skyview_qgis.tif");
    assert_near(found.mean, 0, 0.005);
}

static int by_ours(const void *a, const void *b) {
    float left = ((const pair *)a)->ours;
    float right = ((const pair *)b)->ours;
    return (left > right) - (left < right);
}

/* Replaces one side by its ranks and swaps the sides, so that two calls rank both. */
static void rank_and_swap(pair_list pairs) {
    qsort(pairs.items, pairs.count, sizeof(pair), by_ours);
    for (size_t rank = 0; rank < pairs.count; rank++) {
        pairs.items[rank] = (pair){pairs.items[rank].theirs, (float)rank};
    }
}

TEST(drainage_ranks_cells_as_saga_does) {
    pair_list pairs = compare("reference/canyon_dem.tif", WEALD_MAP_DRAINAGE,
                              "reference/canyon_drainage_saga.tif");
    rank_and_swap(pairs);
    rank_and_swap(pairs);
    double squares = 0;
    for (size_t i = 0; i < pairs.count; i++) {
        squares += pow(pairs.items[i].ours - pairs.items[i].theirs, 2);
    }
    double count = (double)pairs.count;
    double spearman = 1 - 6 * squares / (count * (count * count - 1));
    print_message("rank correlation %.4f\n", spearman);
    free(pairs.items);
    assert_true(spearman >= 0.98);
}

TEST(real_elevation_models_read_as_published) {
    const double foot = 1200.0 / 3937;
    const struct {
        const char *name;
        int columns, rows;
        double dx, dy, least, greatest, missing;
    } files[] = {
        {"terrains/sierra_nevada_30m.tif", 1100, 1100, 30, 30, 826, 3374, 0},
        {"terrains/slovenia_1m.tif", 1000, 1000, 1, 1, 254.97, 325.05, 0},
        {"terrains/cascades_1arcsec.tif", 720, 360, 20.8, 30.9, 124, 1901, 0},
        {"terrains/kentucky_usfeet.tif", 70, 100, 9.144, 9.144, 1008.6 * foot, 1264.9 * foot, 0},
        {"terrains/halffork_5m.asc", 256, 248, 5, 5, 1996.51, 2197.75, 0.61},
    };
    for (int i = 0; i < WEALD_COUNT(files); i++) {
        weald_terrain *terrain = land_of_shared(files[i].name);
        const weald_grid *heights = weald_terrain_heights(terrain);
        weald_grid_range range = weald_grid_measure(heights);
        assert_int_equal(heights->columns, files[i].columns);
        assert_int_equal(heights->rows, files[i].rows);
        assert_near(heights->dx / files[i].dx, 1, 0.001);
        assert_near(heights->dy / files[i].dy, 1, 0.001);
        assert_near(range.least, files[i].least, 0.02);
        assert_near(range.greatest, files[i].greatest, 0.02);
        assert_near((double)range.missing / (double)weald_grid_cells(heights), files[i].missing,
                    0.005);
        weald_terrain_free(terrain);
    }
}

static weald_grid_range range_of_image(const char *name, double black, double white,
                                       land_notes *notes) {
    weald_terrain *terrain = land_of_file(
        shared_path(name).text,
        (weald_terrain_options){.cell_size = 1, .black = black, .white = white, .smooth = false},
        notes);
    weald_grid_range range = weald_grid_measure(&terrain->heights);
    weald_terrain_free(terrain);
    return range;
}

TEST(real_images_read_as_published) {
    land_notes notes = {0};
    weald_grid_range alps = range_of_image("terrains/montblanc_16bit.png", 454, 4810, &notes);
    assert_near(alps.least, 454, 0.1);
    assert_near(alps.greatest, 4810, 0.1);
    assert_string_equal(notes.text, "");
    weald_grid_range game = range_of_image("terrains/game_heightmap.pgm", 0, 255, NULL);
    assert_near(game.least, 52, 0);
    assert_near(game.greatest, 177, 0);
    assert_int_equal(range_of_image("terrains/im100x100.png", 0, 100, &notes).missing, 0);
    assert_int_equal(range_of_image("terrains/im500x500.jpeg", 0, 100, &notes).missing, 0);
    assert_int_equal(range_of_image("terrains/im1000x1000.png", 0, 100, &notes).missing, 0);
    assert_null(strstr(notes.text, "colour"));
}

TEST(real_tiles_floats_and_raw_files_read_as_published) {
    land_notes notes = {0};
    weald_grid_range fuji = range_of_image("terrains/fuji_terrainrgb.png", NAN, NAN, &notes);
    assert_near(fuji.least, 13.7, 0.05);
    assert_near(fuji.greatest, 3751, 0.5);
    weald_grid_range moon = range_of_image("terrains/moon_shackleton_40m.exr", 0, 1, &notes);
    assert_near(moon.least, 0.4825, 0.0001);
    assert_near(moon.greatest, 0.5895, 0.0001);
    range_of_image("terrains/unity_513.raw", 0, 1, &notes);
    assert_contains(notes.text, "513 × 513 cells of 16 bits, little-endian");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(slope_matches_gdaldem),
        cmocka_unit_test(filling_matches_taudem),
        cmocka_unit_test(accessibility_matches_qgis),
        cmocka_unit_test(drainage_ranks_cells_as_saga_does),
        cmocka_unit_test(real_elevation_models_read_as_published),
        cmocka_unit_test(real_images_read_as_published),
        cmocka_unit_test(real_tiles_floats_and_raw_files_read_as_published),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
