/* Writing over files that a GIS has used. GDAL itself makes their sidecars, and reads the results.
 */
#include "support/check.h"

#include "support/files.h"
#include "support/program.h"

#if WEALD_GDAL
#include <cpl_conv.h>
#include <gdal.h>
#include <ogr_api.h>
#include <sys/wait.h>
#include <unistd.h>

#define LEVEL "level.pgm --cell-size 10 --species=table.csv"

static int prepare(void **state) {
    (void)state;
    GDALAllRegister();
    scratch_text("level.pgm", "P2 4 4 255\n0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0\n");
    scratch_text("table.csv", "name,radius\nfir,2\n");
    return 0;
}

static bool exists(const char *name) {
    return weald_file_exists(scratch_path(name).text);
}

/* ---- GeoPackage ---- */

static GDALDatasetH open_package(weald_path path, int flags) {
    GDALDatasetH package = GDALOpenEx(path.text, GDAL_OF_VECTOR | flags, NULL, NULL, NULL);
    assert_non_null(package);
    return package;
}

/* As QGIS does it: the change stays in the -wal file for as long as the package is open. */
static GDALDatasetH start_editing(weald_path path) {
    GDALDatasetH package = open_package(path, GDAL_OF_UPDATE);
    GDALDatasetReleaseResultSet(
        package, GDALDatasetExecuteSQL(package, "PRAGMA journal_mode = WAL", NULL, NULL));
    GDALDatasetExecuteSQL(package, "UPDATE trees SET species = 'edited'", NULL, NULL);
    return package;
}

static void assert_answers(const char *name, const char *query, const char *answer) {
    GDALDatasetH package = open_package(scratch_path(name), GDAL_OF_READONLY);
    OGRLayerH rows = GDALDatasetExecuteSQL(package, query, NULL, NULL);
    OGRFeatureH row = rows ? OGR_L_GetNextFeature(rows) : NULL;
    assert_non_null(row);
    assert_string_equal(OGR_F_GetFieldAsString(row, 0), answer);
    OGR_F_Destroy(row);
    GDALDatasetReleaseResultSet(package, rows);
    GDALClose(package);
}

static const char SPECIES[] = "SELECT group_concat(DISTINCT species) FROM trees";

TEST(the_journals_of_a_crashed_editor_go_with_the_older_package) {
    assert_done(run_weald("plant " LEVEL " -o crashed.gpkg"));
    weald_path path = scratch_path("crashed.gpkg");
    pid_t editor = fork();
    if (editor == 0) {
        start_editing(path);
        _exit(0);
    }
    waitpid(editor, NULL, 0);
    assert_true(exists("crashed.gpkg-wal") && exists("crashed.gpkg-shm"));
    scratch_text("crashed.gpkg-journal", "older");
    assert_int_equal(symlink("crashed.gpkg", scratch_path("link.gpkg").text), 0);
    assert_done(run_weald("plant " LEVEL " --cell-size 50 -o link.gpkg"));
    assert_false(exists("crashed.gpkg-wal") || exists("crashed.gpkg-shm") ||
                 exists("crashed.gpkg-journal"));
    assert_answers("crashed.gpkg", "SELECT * FROM pragma_integrity_check", "ok");
    assert_answers("crashed.gpkg", SPECIES, "fir");
}

TEST(a_package_that_is_open_is_refused_and_keeps_its_edits) {
    assert_done(run_weald("plant " LEVEL " -o open.gpkg"));
    GDALDatasetH package = start_editing(scratch_path("open.gpkg"));
    weald_error error;
    assert_false(weald_output_check(scratch_path("open.gpkg").text, &error)); /* In this process. */
    program_result result = run_weald("plant " LEVEL " -o open.gpkg");
    assert_int_equal(result.status, 1);
    assert_contains(result.errors,
                    weald_format("open.gpkg: it is open in process %d", getpid()).text);
    GDALClose(package);
    assert_answers("open.gpkg", SPECIES, "edited");
    assert_done(run_weald("plant " LEVEL " -o open.gpkg"));
    assert_answers("open.gpkg", SPECIES, "fir");
}

TEST(a_package_that_is_opened_during_the_work_is_refused_too) {
    assert_done(run_weald("plant " LEVEL " -o late.gpkg"));
    weald_output output;
    weald_error error;
    assert_succeeds(weald_output_open(&output, scratch_path("late.gpkg").text, &error), error);
    GDALDatasetH package = start_editing(scratch_path("late.gpkg"));
    assert_false(weald_output_close(&output, true, &error));
    GDALClose(package);
    assert_answers("late.gpkg", SPECIES, "edited");
}

/* ---- Rasters ---- */

static void add_overview_and_statistics(const char *name, const char *as_erdas_does) {
    CPLSetConfigOption("USE_RRD", as_erdas_does);
    GDALDatasetH raster = GDALOpen(scratch_path(name).text, GA_ReadOnly);
    assert_non_null(raster);
    assert_int_equal(GDALBuildOverviews(raster, "NEAREST", 1, (int[]){2}, 0, NULL, NULL, NULL),
                     CE_None);
    assert_int_equal(GDALComputeRasterStatistics(GDALGetRasterBand(raster, 1), false, NULL, NULL,
                                                 NULL, NULL, NULL, NULL),
                     CE_None);
    GDALClose(raster);
}

static void assert_bare(const char *name, bool is_bare) {
    GDALDatasetH raster = GDALOpen(scratch_path(name).text, GA_ReadOnly);
    assert_non_null(raster);
    GDALRasterBandH band = GDALGetRasterBand(raster, 1);
    assert_int_equal(GDALGetOverviewCount(band) == 0, is_bare);
    assert_int_equal(GDALGetMetadataItem(band, "STATISTICS_MEAN", NULL) == NULL, is_bare);
    GDALClose(raster);
}

TEST(new_maps_have_no_stale_overviews_or_statistics) {
    const char *names[] = {"maps/elevation.tif", "maps/slope.tif", "maps/elevation.png",
                           "maps/filled.png"};
    assert_done(run_weald("maps " LEVEL " --format tif -o maps"));
    assert_done(run_weald("maps " LEVEL " --format png16 -o maps"));
    for (int i = 0; i < 4; i++) {
        add_overview_and_statistics(names[i], i % 2 ? "YES" : "NO");
        assert_bare(names[i], false);
    }
    scratch_text("maps/humidity.aux", "\\relax humidity.tif");
    assert_done(run_weald("maps " LEVEL " --format tif -o maps"));
    for (int i = 0; i < 4; i++) {
        assert_bare(names[i], weald_has_extension(names[i], ".tif"));
    }
    assert_done(run_weald("maps " LEVEL " --format png16 -o maps"));
    for (int i = 0; i < 4; i++) {
        assert_bare(names[i], true);
    }
    assert_true(exists("maps/humidity.aux"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_journals_of_a_crashed_editor_go_with_the_older_package),
        cmocka_unit_test(a_package_that_is_open_is_refused_and_keeps_its_edits),
        cmocka_unit_test(a_package_that_is_opened_during_the_work_is_refused_too),
        cmocka_unit_test(new_maps_have_no_stale_overviews_or_statistics),
    };
    return cmocka_run_group_tests(tests, prepare, NULL);
}
#else
int main(void) {
    return EXIT_SUCCESS; /* Such a build writes neither format. */
}
#endif
