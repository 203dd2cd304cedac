/* Polygons from vector files, laid on a terrain. */
#include "support/check.h"

#include "forest/area.h"
#include "forest/area_file.h"
#include "forest/woodland.h"
#include "gis/crs.h"
#include "support/files.h"

#define FEATURE(name, type, coordinates)                                                           \
    "{\"type\":\"Feature\",\"properties\":{\"Lot\":" name "},\"geometry\":{\"type\":\"" type       \
    "\",\"coordinates\":" coordinates "}}"
#define COLLECTION(features) "{\"type\":\"FeatureCollection\",\"features\":[" features "]}"

static bool try_read(weald_polygon_layer *layer, const char *path, weald_polygon_grouping grouping,
                     const woodland *land, weald_error *error) {
    return weald_area_file_read(layer, path, grouping, land->terrain,
                                &(weald_context){.threads = 1}, error);
}

static void assert_refused(const char *path, const woodland *land, const char *cause) {
    weald_polygon_layer layer;
    weald_error error;
    check_that(!try_read(&layer, path, WEALD_POLYGONS_UNITED, land, &error), "%s is read", path);
    assert_contains(error.message, path);
    assert_contains(error.message, WEALD_GDAL ? cause : "no GDAL");
    weald_polygons_free(&layer);
}

TEST(what_holds_no_area_is_refused_with_the_cause) {
    static const char *const cases[][3] = {
        {"a.geojson", COLLECTION(FEATURE("1", "Point", "[5,5]")), "feature 0: it is a Point"},
        {"a.geojson", COLLECTION(FEATURE("1", "LineString", "[[5,5],[9,9]]")), "a Line String"},
        {"a.geojson", COLLECTION(""), "it has no features"},
        {"a.geojson", COLLECTION(FEATURE("1", "Polygon", "[[[0,0],[5,5],[9,9],[0,0]]]")),
         "none of its features covers any ground"},
        {"a.geojson",
         COLLECTION(FEATURE("1", "Polygon", "[[[14,46],[14.1,46],[14,46.1],[14,46]]]")),
         "it is in longitude and latitude, and the terrain has no reference system"},
        {"a.geojson", "{\"type\":\"FeatureCollection\",\"features\":[{", "cannot read it"},
        {"a.gpkg", "<OGRVRTDataSource></OGRVRTDataSource>", "cannot read it"},
        {"a.kml", "", "its name ends in none of .gpkg"},
    };
    woodland land = woodland_make(10, 10, 10, woodland_level, -INFINITY);
    for (int i = 0; i < WEALD_COUNT(cases); i++) {
        assert_refused(scratch_text(cases[i][0], cases[i][1]).text, &land, cases[i][2]);
    }
    assert_refused(scratch_path("absent.shp").text, &land, "no such file");
    assert_refused(scratch_path(".").text, &land, "not a plain file");
    woodland_free(&land);
}

#if WEALD_GDAL
#include <gdal_utils.h>

static bool holds(const weald_polygon_feature *feature, double x, double y) {
    weald_area area = weald_area_of(feature);
    weald_edge_list edges = {0};
    weald_error error;
    assert_succeeds(weald_area_edges(&area, EVERYWHERE, &edges, &error), error);
    bool is_inside = weald_area_holds(&area, edges.items, edges.count, x, y);
    free(edges.items);
    return is_inside;
}

/* A square with a hole; one that overlaps it; and an outline that crosses itself. */
static const char LOTS[] =
    COLLECTION(FEATURE("\"é\"", "Polygon",
                       "[[[0,0],[40,0],[40,40],[0,40],[0,0]],[[5,5],[15,5],[15,15],[5,15],"
                       "[5,5]]]") "," FEATURE("null", "MultiPolygon",
                                              "[[[[30,30],[60,30],[60,60],[30,60],[30,30]]"
                                              "]]") "," FEATURE("\"c\"", "Polygon",
                                                                "[[[70,0],[90,20],[90,0],["
                                                                "70,20],[70,0]]]"));

TEST(features_come_apart_with_their_fields_or_united) {
    woodland land = woodland_make(10, 10, 10, woodland_level, -INFINITY);
    weald_path path = scratch_text("lots.geojson", LOTS);
    weald_polygon_layer layer;
    weald_error error;
    assert_succeeds(try_read(&layer, path.text, WEALD_POLYGONS_APART, &land, &error), error);
    assert_int_equal(layer.features.count, 3);
    assert_int_equal(weald_polygons_field(&layer, "lot", &error), 0);
    assert_int_equal(weald_polygons_field(&layer, "owner", &error), -1);
    assert_contains(error.message, "its fields are Lot");
    assert_string_equal(layer.features.items[0].values[0], "é");
    assert_string_equal(layer.features.items[1].values[0], "");
    assert_true(holds(&layer.features.items[0], 35, 35) &&
                !holds(&layer.features.items[0], 50, 50));
    weald_polygons_free(&layer);

    assert_succeeds(try_read(&layer, path.text, WEALD_POLYGONS_UNITED, &land, &error), error);
    const weald_polygon_feature *all = layer.features.items;
    assert_int_equal(layer.features.count, 1);
    assert_true(holds(all, 2, 2) && holds(all, 35, 35) && holds(all, 50, 50));
    assert_true(holds(all, 72, 10) && holds(all, 88, 10));
    assert_false(holds(all, 10, 10) || holds(all, 50, 10) || holds(all, 80, 2));
    weald_polygons_free(&layer);
    woodland_free(&land);
}

/* As ogr2ogr would. The drivers are registered by then, since a file has been read. */
static void convert(const char *from, const char *to, const char *driver, const char *layer) {
    bool adds = weald_file_exists(to);
    char *arguments[] = {"-f",        (char *)driver,          "-nln", (char *)layer, "-t_srs",
                         "EPSG:3857", adds ? "-update" : NULL, NULL};
    GDALVectorTranslateOptions *options = GDALVectorTranslateOptionsNew(arguments, NULL);
    GDALDatasetH source = GDALOpenEx(from, GDAL_OF_VECTOR, NULL, NULL, NULL);
    GDALDatasetH copy = GDALVectorTranslate(to, NULL, 1, &source, options, NULL);
    check_that(copy, "cannot write %s", to);
    GDALClose(copy);
    GDALClose(source);
    GDALVectorTranslateOptionsFree(options);
}

/* The terrain starts where UTM zone 33's meridian, 15° east, crosses the equator. There a
 * thousandth of a degree is 111.319 m east and 110.574 m north, times UTM's scale of 0.9996. */
TEST(every_format_is_reprojected_onto_the_terrain) {
    static const char *const formats[][2] = {{"lot.geojson", NULL},
                                             {"lot.gpkg", "GPKG"},
                                             {"lot.shp", "ESRI Shapefile"},
                                             {"lot.fgb", "FlatGeobuf"}};
    woodland land = woodland_make(20, 20, 10, woodland_level, -INFINITY);
    weald_error error;
    weald_crs utm = weald_crs_parse("EPSG:32633");
    land.terrain->georeference = (weald_georeference){true, {500000, 10, 0, 200, 0, -10}, NULL};
    assert_succeeds(weald_crs_to_wkt(&utm, &land.terrain->georeference.system, &error), error);
    weald_crs_free(&utm);
    weald_path source = scratch_text(
        "lot.geojson",
        COLLECTION(FEATURE("1", "Polygon", "[[[15,0],[15.001,0],[15,0.001],[15,0]]]")));
    for (int i = 0; i < WEALD_COUNT(formats); i++) {
        weald_path path = scratch_path(formats[i][0]);
        if (formats[i][1]) {
            convert(source.text, path.text, formats[i][1], "lot");
        }
        weald_polygon_layer layer;
        assert_succeeds(try_read(&layer, path.text, WEALD_POLYGONS_UNITED, &land, &error), error);
        weald_area area = weald_area_of(layer.features.items);
        weald_region bounds = weald_area_bounds(&area);
        assert_near(hypot(bounds.x0, bounds.y0), 0, 0.001);
        assert_near(bounds.x1, 111.319 * 0.9996, 0.002);
        assert_near(bounds.y1, 110.574 * 0.9996, 0.002);
        weald_polygons_free(&layer);
    }
    convert(source.text, scratch_path("lot.gpkg").text, "GPKG", "other");
    assert_refused(scratch_path("lot.gpkg").text, &land, "which of its layers (lot, other)");
    woodland_free(&land);
}
#endif

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(what_holds_no_area_is_refused_with_the_cause),
#if WEALD_GDAL
        cmocka_unit_test(features_come_apart_with_their_fields_or_united),
        cmocka_unit_test(every_format_is_reprojected_onto_the_terrain),
#endif
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
