#include "support/check.h"

#include "export/exporting.h"
#include "export/glb_file.h"
#include "forest/stands.h"
#include "support/files.h"

static bool try_export(const woodland *wood, const char *name, weald_error *error) {
    weald_export_options options = weald_export_defaults();
    return weald_export_forest(wood->forest, EVERYWHERE, scratch_path(name).text, &options,
                               &(weald_context){.threads = 2}, error);
}

/* 100 × 60 m. */
static woodland hillside(void) {
    woodland wood = woodland_make(20, 12, 5, wavy_hillside, -INFINITY);
    sow_sprigs(&wood, "\"a \"\"tall\"\" ель\",4,9..15,0.8\nlow,2,2..3,0.5");
    return wood;
}

TEST(geojson_is_refused_for_a_terrain_that_is_nowhere) {
    woodland wood = hillside();
    weald_error error;
    assert_false(try_export(&wood, "lost.geojson", &error));
    assert_contains(error.message, WEALD_GDAL ? "no reference system" : "no GDAL");
    assert_false(weald_file_exists(scratch_path("lost.geojson").text));
    woodland_free(&wood);
}

#if WEALD_GDAL
#include <gdal.h>
#include <ogr_api.h>
#include <ogr_srs_api.h>

/* Its south-west corner is where UTM zone 33's central meridian, 15° east, crosses the equator. */
static woodland hillside_in_utm(void) {
    woodland wood = hillside();
    OGRSpatialReferenceH system = OSRNewSpatialReference(NULL);
    char *text = NULL;
    check_that(OSRImportFromEPSG(system, 32633) == OGRERR_NONE &&
                   OSRExportToWkt(system, &text) == OGRERR_NONE,
               "GDAL does not know UTM");
    wood.terrain->georeference =
        (weald_georeference){true, {500000, 5, 0, 60, 0, -5}, strdup(text)};
    VSIFree(text);
    OSRRelease(system);
    return wood;
}

static void assert_features(const woodland *wood, OGRLayerH layer, double east) {
    weald_plant_list plants = woodland_plants(wood, EVERYWHERE, 1);
    assert_true(plants.count > 50);
    assert_int_equal(OGR_L_GetFeatureCount(layer, true), plants.count);
    for (OGRFeatureH feature; (feature = OGR_L_GetNextFeature(layer)); OGR_F_Destroy(feature)) {
        const weald_plant *plant = plants.items;
        while (plant->id !=
               (uint64_t)OGR_F_GetFieldAsInteger64(feature, OGR_F_GetFieldIndex(feature, "id"))) {
            check_that(++plant < plants.items + plants.count, "a feature is no tree");
        }
        double x, y, z;
        OGR_G_GetPoint(OGR_F_GetGeometryRef(feature), 0, &x, &y, &z);
        assert_near(hypot(x - east - plant->x, y - plant->y), 0, 1e-6);
        assert_near(z, weald_grid_sample(&wood->terrain->heights, x - east, y), 1e-3);
        assert_string_equal(
            OGR_F_GetFieldAsString(feature, OGR_F_GetFieldIndex(feature, "species")),
            weald_table_name(wood->table, plant->species));
        assert_near(OGR_F_GetFieldAsDouble(feature, OGR_F_GetFieldIndex(feature, "height")),
                    plant->height, 0.0051);
        assert_int_equal(OGR_F_GetFieldAsInteger64(feature, OGR_F_GetFieldIndex(feature, "seed")),
                         plant->seed);
    }
    free(plants.items);
}

TEST(a_geopackage_is_in_the_terrains_own_system_or_else_in_plain_metres) {
    for (int is_placed = 0; is_placed < 2; is_placed++) {
        woodland wood = is_placed ? hillside_in_utm() : hillside();
        weald_error error;
        assert_succeeds(try_export(&wood, "trees.gpkg", &error), error);
        GDALDatasetH dataset =
            GDALOpenEx(scratch_path("trees.gpkg").text, GDAL_OF_VECTOR, NULL, NULL, NULL);
        check_that(dataset, "GDAL cannot open it");
        OGRLayerH layer = GDALDatasetGetLayerByName(dataset, "trees");
        assert_string_equal(OSRGetName(OGR_L_GetSpatialRef(layer)),
                            is_placed ? "WGS 84 / UTM zone 33N" : "Undefined Cartesian SRS");
        assert_features(&wood, layer, is_placed ? 500000 : 0);
        GDALClose(dataset);
        woodland_free(&wood);
    }
}

TEST(geojson_has_longitude_then_latitude) {
    const double radians_east = 1 / (0.9996 * 6378137),
                 radians_north = 1 / (0.9996 * 6335439.327); /* A metre. */
    woodland wood = hillside_in_utm();
    weald_error error;
    assert_succeeds(try_export(&wood, "trees.geojson", &error), error);
    weald_bytes text = read_whole(scratch_path("trees.geojson").text);
    cJSON *json = cJSON_Parse((char *)text.data);
    weald_plant_list plants = woodland_plants(&wood, EVERYWHERE, 1);
    assert_int_equal(cJSON_GetArraySize(json_at(json, "features")), plants.count);
    for (const cJSON *feature = json_at(json, "features/0"); feature; feature = feature->next) {
        const weald_plant *plant = plants.items;
        while ((double)plant->id != json_at(feature, "properties/id")->valuedouble) {
            check_that(++plant < plants.items + plants.count, "a feature is no tree");
        }
        assert_near(json_at(feature, "geometry/coordinates/0")->valuedouble,
                    15 + plant->x * radians_east * 180 / GLM_PI, 1e-8);
        assert_near(json_at(feature, "geometry/coordinates/1")->valuedouble,
                    plant->y * radians_north * 180 / GLM_PI, 1e-8);
        assert_near(json_at(feature, "geometry/coordinates/2")->valuedouble, plant->z, 1e-3);
        assert_string_equal(json_at(feature, "properties/species")->valuestring,
                            weald_table_name(wood.table, plant->species));
    }
    cJSON_Delete(json);
    free(text.data);
    free(plants.items);
    woodland_free(&wood);
}

static void assert_growth(OGRFeatureH feature, const weald_plant *plant) {
    const float sizes[] = {plant->age, plant->dbh, plant->crown_radius, plant->crown_base};
    const char *names[] = {"age", "dbh", "crown_radius", "crown_base", "state", "model"};
    int first = OGR_F_GetFieldIndex(feature, "rotation") + 1;
    for (int i = 0; i < WEALD_COUNT(names); i++) {
        assert_int_equal(OGR_F_GetFieldIndex(feature, names[i]), first + i);
        assert_int_equal(OGR_F_IsFieldNull(feature, first + i), plant->species == 1);
    }
    for (int i = 0; plant->species == 0 && i < WEALD_COUNT(sizes); i++) {
        assert_near(OGR_F_GetFieldAsDouble(feature, first + i), sizes[i], 0.051);
        assert_string_equal(OGR_F_GetFieldAsString(feature, first + 4), "alive");
        assert_string_equal(OGR_F_GetFieldAsString(feature, first + 5), "oak");
    }
}

TEST(growing_trees_have_their_sizes_and_timeless_plants_have_nulls) {
    woodland wood = hillside_in_utm();
    woodland_sow(&wood, "name,growth,model,radius,layer\nelm,beech,oak,,\nbush,,,4,low\n",
                 WEALD_SAMPLER_EXACT, 1);
    weald_plant_list plants = woodland_plants(&wood, EVERYWHERE, 1);
    assert_true(woodland_count(&plants, 0) > 20 && woodland_count(&plants, 1) > 20);
    for (int format = 0; format < 2; format++) {
        const char *name = format ? "grown.geojson" : "grown.gpkg";
        weald_error error;
        assert_succeeds(try_export(&wood, name, &error), error);
        GDALDatasetH dataset =
            GDALOpenEx(scratch_path(name).text, GDAL_OF_VECTOR, NULL, NULL, NULL);
        OGRLayerH layer = GDALDatasetGetLayer(dataset, 0);
        assert_int_equal(OGR_L_GetFeatureCount(layer, true), plants.count);
        for (OGRFeatureH feature; (feature = OGR_L_GetNextFeature(layer)); OGR_F_Destroy(feature)) {
            const weald_plant *plant = stand_find(
                &plants, OGR_F_GetFieldAsInteger64(feature, OGR_F_GetFieldIndex(feature, "id")));
            check_that(plant, "a feature is no tree");
            assert_growth(feature, plant);
        }
        GDALClose(dataset);
    }
    free(plants.items);
    woodland_free(&wood);
}
#endif

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(geojson_is_refused_for_a_terrain_that_is_nowhere),
#if WEALD_GDAL
        cmocka_unit_test(a_geopackage_is_in_the_terrains_own_system_or_else_in_plain_metres),
        cmocka_unit_test(geojson_has_longitude_then_latitude),
        cmocka_unit_test(growing_trees_have_their_sizes_and_timeless_plants_have_nulls),
#endif
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
