#include "export/trees_gis.h"

#if WEALD_GDAL
#include "export/asset.h"
#include "export/c_locale.h"
#include "terrain/gis.h"

#include <cpl_conv.h>
#include <errno.h>
#include <ogr_api.h>
#include <ogr_srs_api.h>
#include <pthread.h>
#include <string.h>

void RegisterOGRGeoPackage(void); /* GDAL exports it, but declares it only for C++. */

/* Without any vertical part, since our heights are metres whatever the terrain's were. */
static OGRSpatialReferenceH system_from(const char *text) {
    OGRSpatialReferenceH system = OSRNewSpatialReference(text);
    if (system) {
        OSRDemoteTo2D(system, NULL);
        OSRSetAxisMappingStrategy(system, OAMS_TRADITIONAL_GIS_ORDER);
    }
    return system;
}

static void place_on_map(const weald_terrain *terrain, const weald_plant *plant, double place[2]) {
    place[0] = plant->x;
    place[1] = plant->y;
    if (terrain->georeference.known) {
        weald_terrain_to_map(terrain, plant->x, plant->y, &place[0], &place[1]);
    }
}

/* ---- GeoPackage ---- */

enum { FIELD_ID, FIELD_SPECIES, FIELD_SEED, FIELD_Z, FIELD_RADIUS, FIELD_HEIGHT, FIELD_ROTATION };

static const struct {
    const char *name;
    OGRFieldType type;
} FIELDS[] = {{"id", OFTInteger64}, {"species", OFTString}, {"seed", OFTInteger64}, {"z", OFTReal},
              {"radius", OFTReal},  {"height", OFTReal},    {"rotation", OFTReal}};

/* So that the one temporary file is all that there is to remove. */
static const char *const SETTINGS[][2] = {{"OGR_SQLITE_JOURNAL", "OFF"},
                                          {"OGR_GPKG_ALLOW_THREADED_RTREE", "NO"}};

typedef struct {
    const weald_forest *forest;
    const char *path;
    size_t *counts;
    OGRLayerH layer;
} package;

/* GDAL keeps these for each thread, and plants arrive on any. */
static void enter_gdal(void) {
    weald_gis_begin();
    for (int i = 0; i < WEALD_COUNT(SETTINGS); i++) {
        CPLSetThreadLocalConfigOption(SETTINGS[i][0], SETTINGS[i][1]);
    }
}

static void leave_gdal(void) {
    for (int i = 0; i < WEALD_COUNT(SETTINGS); i++) {
        CPLSetThreadLocalConfigOption(SETTINGS[i][0], NULL);
    }
    weald_gis_end();
}

/* GDAL quotes the whole SQL statement before the cause. */
static bool package_failed(const char *path, weald_error *error) {
    const char *cause = strstr(CPLGetLastErrorMsg(), "failed: ");
    return weald_fail(error, WEALD_ERROR_SYSTEM,
                      "%s: cannot write it: %.200s; free some space, or write to another disk",
                      path, cause ? cause + strlen("failed: ") : CPLGetLastErrorMsg());
}

static double rounded(double value, double parts) {
    return round(value * parts) / parts;
}

static bool add_feature(const package *self, const weald_plant *plant, OGRFeatureH feature) {
    double place[2];
    place_on_map(weald_forest_maps(self->forest)->terrain, plant, place);
    OGR_G_SetPoint(OGR_F_GetGeometryRef(feature), 0, place[0], place[1], plant->z);
    OGR_F_SetFID(feature, OGRNullFID);
    OGR_F_SetFieldInteger64(feature, FIELD_ID, (GIntBig)plant->id);
    OGR_F_SetFieldString(feature, FIELD_SPECIES,
                         weald_table_name(weald_forest_table(self->forest), plant->species));
    OGR_F_SetFieldInteger64(feature, FIELD_SEED, plant->seed);
    OGR_F_SetFieldDouble(feature, FIELD_Z, rounded(plant->z, 1000));
    OGR_F_SetFieldDouble(feature, FIELD_RADIUS, rounded(plant->radius, 1000));
    OGR_F_SetFieldDouble(feature, FIELD_HEIGHT, rounded(plant->height, 100));
    OGR_F_SetFieldDouble(feature, FIELD_ROTATION, rounded(plant->rotation, 10));
    self->counts[plant->species]++;
    return OGR_L_CreateFeature(self->layer, feature) == OGRERR_NONE;
}

static bool add_features(void *user, const weald_plant *plants, size_t count, weald_error *error) {
    const package *self = user;
    enter_gdal();
    OGRFeatureH feature = OGR_F_Create(OGR_L_GetLayerDefn(self->layer));
    OGR_F_SetGeometryDirectly(feature, OGR_G_CreateGeometry(wkbPoint25D));
    bool added = true;
    for (size_t i = 0; added && i < count; i++) {
        added = add_feature(self, &plants[i], feature) || package_failed(self->path, error);
    }
    OGR_F_Destroy(feature);
    leave_gdal();
    return added;
}

static OGRLayerH create_layer(GDALDatasetH dataset, const weald_terrain *terrain) {
    const char *known = terrain->georeference.system;
    /* GDAL writes this one as the standard's own, number -1. */
    OGRSpatialReferenceH system =
        system_from(known ? known : "LOCAL_CS[\"Undefined Cartesian SRS\"]");
    OGRLayerH layer = GDALDatasetCreateLayer(dataset, "trees", system, wkbPoint25D, NULL);
    OSRRelease(system);
    for (int i = 0; layer && i < WEALD_COUNT(FIELDS); i++) {
        OGRFieldDefnH field = OGR_Fld_Create(FIELDS[i].name, FIELDS[i].type);
        layer = OGR_L_CreateField(layer, field, false) == OGRERR_NONE ? layer : NULL;
        OGR_Fld_Destroy(field);
    }
    return layer;
}

static bool fill_package(package *self, weald_region region, const char *name,
                         const weald_context *context, weald_error *error) {
    GDALDatasetH dataset =
        GDALCreate(GDALGetDriverByName("GPKG"), name, 0, 0, 0, GDT_Unknown, NULL);
    if (!dataset) {
        return package_failed(self->path, error);
    }
    self->layer = create_layer(dataset, weald_forest_maps(self->forest)->terrain);
    bool filled = ((self->layer && GDALDatasetStartTransaction(dataset, false) == OGRERR_NONE) ||
                   package_failed(self->path, error)) &&
                  weald_forest_plant(self->forest, region, add_features, self, context, error);
    enter_gdal();
    filled = filled && ((GDALDatasetCommitTransaction(dataset) == OGRERR_NONE &&
                         OGR_L_SyncToDisk(self->layer) == OGRERR_NONE) ||
                        package_failed(self->path, error));
    GDALClose(dataset);
    filled = filled && (CPLGetLastErrorType() < CE_Failure || package_failed(self->path, error));
    leave_gdal();
    return filled;
}

bool weald_geopackage_write(const weald_forest *forest, weald_region region, const char *path,
                            size_t *counts, const weald_context *context, weald_error *error) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, RegisterOGRGeoPackage);
    weald_output output;
    if (!weald_output_open(&output, path, error)) {
        return false;
    }
    errno = ESPIPE; /* A database cannot be written in place. */
    if (output.temporary.text[0] == '\0' || remove(output.temporary.text) != 0) {
        return weald_output_close(&output, weald_cannot_write(path, error), error);
    }
    enter_gdal();
    bool filled = fill_package(&(package){forest, path, counts, NULL}, region,
                               weald_gis_local_name(output.temporary.text).text, context, error);
    leave_gdal();
    return weald_output_close(&output, filled, error);
}

/* ---- GeoJSON ---- */

/* GDAL only finds the places: its own writer would not notice a full disk. */
typedef struct {
    const weald_forest *forest;
    size_t *counts;
    OGRCoordinateTransformationH to_degrees;
    weald_output output;
    bool has_features;
} collection;

static bool print_feature(collection *self, const weald_plant *plant, weald_error *error) {
    FILE *stream = self->output.stream;
    double place[2];
    place_on_map(weald_forest_maps(self->forest)->terrain, plant, place);
    if (!OCTTransform(self->to_degrees, 1, &place[0], &place[1], NULL)) {
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "%s: the tree at %.0f,%.0f has no place in WGS 84; check the terrain's "
                          "reference system, or write a .gpkg",
                          self->output.path.text, plant->x, plant->y);
    }
    fprintf(stream,
            "%s\n{\"type\":\"Feature\",\"geometry\":{\"type\":\"Point\",\"coordinates\":"
            "[%.8f,%.8f,%.3f]},\"properties\":{\"id\":%ju,\"species\":",
            self->has_features ? "," : "", remainder(place[0], 360), place[1], plant->z,
            (uintmax_t)plant->id);
    weald_print_quoted(weald_table_name(weald_forest_table(self->forest), plant->species), stream);
    fprintf(stream, ",\"seed\":%u,\"z\":%.3f,\"radius\":%.3f,\"height\":%.2f,\"rotation\":%.1f}}",
            plant->seed, plant->z, plant->radius, plant->height, plant->rotation);
    self->has_features = true;
    self->counts[plant->species]++;
    return !ferror(stream) || weald_cannot_write(self->output.path.text, error);
}

static bool print_features(void *user, const weald_plant *plants, size_t count,
                           weald_error *error) {
    locale_t outer = weald_c_locale_enter();
    weald_gis_begin();
    bool printed = true;
    for (size_t i = 0; printed && i < count; i++) {
        printed = print_feature(user, &plants[i], error);
    }
    weald_gis_end();
    weald_c_locale_leave(outer);
    return printed;
}

static OGRCoordinateTransformationH transformation_from(const char *known) {
    weald_gis_begin();
    OGRSpatialReferenceH from = system_from(known);
    OGRSpatialReferenceH to = system_from(SRS_WKT_WGS84_LAT_LONG);
    OGRCoordinateTransformationH transformation =
        from && to ? OCTNewCoordinateTransformation(from, to) : NULL;
    OSRRelease(from);
    OSRRelease(to);
    weald_gis_end();
    return transformation;
}

bool weald_geojson_write(const weald_forest *forest, weald_region region, const char *path,
                         size_t *counts, const weald_context *context, weald_error *error) {
    const char *known = weald_forest_maps(forest)->terrain->georeference.system;
    collection self = {forest, counts, known ? transformation_from(known) : NULL, {0}, false};
    if (!self.to_degrees) {
        return weald_fail(
            error, WEALD_ERROR_INPUT,
            "%s: GeoJSON is in WGS 84, but the terrain has no reference system on "
            "Earth; write a .gpkg or a .csv, or give it one with gdal_translate -a_srs",
            path);
    }
    bool written = weald_output_open(&self.output, path, error);
    if (written) {
        fputs("{\"type\":\"FeatureCollection\",\"name\":\"trees\",\"features\":[",
              self.output.stream);
        written = weald_forest_plant(forest, region, print_features, &self, context, error);
        fputs("\n]}\n", self.output.stream);
        written = weald_output_close(&self.output, written, error);
    }
    OCTDestroyCoordinateTransformation(self.to_degrees);
    return written;
}
#else
bool weald_geopackage_write(const weald_forest *forest, weald_region region, const char *path,
                            size_t *counts, const weald_context *context, weald_error *error) {
    (void)forest, (void)region, (void)counts, (void)context;
    return weald_fail(
        error, WEALD_ERROR_INPUT,
        "%s: this build has no GDAL to write it; build with -DWEALD_GDAL=ON, or write a .csv",
        path);
}

bool weald_geojson_write(const weald_forest *forest, weald_region region, const char *path,
                         size_t *counts, const weald_context *context, weald_error *error) {
    return weald_geopackage_write(forest, region, path, counts, context, error);
}
#endif
