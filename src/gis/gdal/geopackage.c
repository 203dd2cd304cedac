#include "gis/geopackage.h"

#include "core/memory.h"
#include "gis/gdal/crs.h"
#include "gis/gdal/session.h"

#include <assert.h>
#include <cpl_conv.h>
#include <errno.h>
#include <math.h>
#include <ogr_api.h>
#include <string.h>

/* So that the one temporary file is all that there is to remove. */
static const char *const SETTINGS[][2] = {{"OGR_SQLITE_JOURNAL", "OFF"},
                                          {"OGR_GPKG_ALLOW_THREADED_RTREE", "NO"}};

struct weald_geopackage {
    weald_output output;
    weald_point_layer description;
    GDALDatasetH dataset;
    OGRLayerH layer;
};

/* GDAL keeps these for each thread, and points arrive on any. */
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
static bool cannot_write(const weald_geopackage *self, weald_error *error) {
    const char *cause = strstr(CPLGetLastErrorMsg(), "failed: ");
    return weald_fail(error, WEALD_ERROR_SYSTEM,
                      "%s: cannot write it: %.200s; free some space, or write to another disk",
                      self->output.path.text,
                      cause ? cause + strlen("failed: ") : CPLGetLastErrorMsg());
}

static OGRLayerH create_layer(GDALDatasetH dataset, const weald_point_layer *description) {
    static const OGRFieldType types[] = {[WEALD_ATTRIBUTE_INTEGER] = OFTInteger64,
                                         [WEALD_ATTRIBUTE_REAL] = OFTReal,
                                         [WEALD_ATTRIBUTE_TEXT] = OFTString};
    /* GDAL writes this one as the standard's own, number -1. */
    static const char undefined[] = "LOCAL_CS[\"Undefined Cartesian SRS\"]";
    OGRSpatialReferenceH system =
        weald_horizontal_system(description->system ? description->system : undefined);
    OGRLayerH layer = GDALDatasetCreateLayer(dataset, description->name, system, wkbPoint25D, NULL);
    OSRRelease(system);
    for (int i = 0; layer && i < description->field_count; i++) {
        weald_attribute wanted = description->fields[i];
        OGRFieldDefnH field = OGR_Fld_Create(wanted.name, types[wanted.type]);
        layer = OGR_L_CreateField(layer, field, false) == OGRERR_NONE ? layer : NULL;
        OGR_Fld_Destroy(field);
    }
    return layer;
}

static bool create_database(weald_geopackage *self, weald_error *error) {
    const char *temporary = self->output.temporary.text;
    errno = ESPIPE; /* A database cannot be written in place. */
    if (temporary[0] == '\0' || remove(temporary) != 0) {
        return weald_cannot_write(self->output.path.text, error);
    }
    enter_gdal();
    self->dataset = GDALCreate(GDALGetDriverByName("GPKG"), weald_gis_local_name(temporary).text, 0,
                               0, 0, GDT_Unknown, NULL);
    self->layer = self->dataset ? create_layer(self->dataset, &self->description) : NULL;
    bool created =
        (self->layer && GDALDatasetStartTransaction(self->dataset, false) == OGRERR_NONE) ||
        cannot_write(self, error);
    leave_gdal();
    return created;
}

weald_geopackage *weald_geopackage_create(const char *path, weald_point_layer layer,
                                          weald_error *error) {
    assert(layer.field_count <= WEALD_MOST_ATTRIBUTES);
    weald_geopackage *self = weald_allocate(1, sizeof *self, error);
    if (!self || !weald_output_open(&self->output, path, error)) {
        free(self);
        return NULL;
    }
    self->description = layer;
    if (!create_database(self, error)) {
        weald_geopackage_close(self, false, error);
        return NULL;
    }
    return self;
}

static void fill_feature(OGRFeatureH feature, const weald_point_layer *description,
                         const weald_point_feature *point) {
    OGR_G_SetPoint(OGR_F_GetGeometryRef(feature), 0, point->x, point->y, point->z);
    OGR_F_SetFID(feature, OGRNullFID);
    for (int i = 0; i < description->field_count; i++) {
        weald_attribute_value value = point->values[i];
        if (description->fields[i].type == WEALD_ATTRIBUTE_INTEGER) {
            OGR_F_SetFieldInteger64(feature, i, value.integer);
        } else if (description->fields[i].type == WEALD_ATTRIBUTE_REAL && !isnan(value.real)) {
            OGR_F_SetFieldDouble(feature, i, value.real);
        } else if (description->fields[i].type == WEALD_ATTRIBUTE_TEXT && value.text) {
            OGR_F_SetFieldString(feature, i, value.text);
        } else {
            OGR_F_SetFieldNull(feature, i);
        }
    }
}

bool weald_geopackage_add(weald_geopackage *self, size_t count, weald_point_source *source,
                          const void *user, weald_error *error) {
    enter_gdal();
    OGRFeatureH feature = OGR_F_Create(OGR_L_GetLayerDefn(self->layer));
    OGR_F_SetGeometryDirectly(feature, OGR_G_CreateGeometry(wkbPoint25D));
    bool added = true;
    for (size_t i = 0; added && i < count; i++) {
        weald_point_feature point;
        source(user, i, &point);
        fill_feature(feature, &self->description, &point);
        added =
            OGR_L_CreateFeature(self->layer, feature) == OGRERR_NONE || cannot_write(self, error);
    }
    OGR_F_Destroy(feature);
    leave_gdal();
    return added;
}

bool weald_geopackage_close(weald_geopackage *self, bool complete, weald_error *error) {
    enter_gdal();
    complete = complete && ((GDALDatasetCommitTransaction(self->dataset) == OGRERR_NONE &&
                             OGR_L_SyncToDisk(self->layer) == OGRERR_NONE) ||
                            cannot_write(self, error));
    GDALClose(self->dataset);
    complete = complete && (CPLGetLastErrorType() < CE_Failure || cannot_write(self, error));
    leave_gdal();
    complete = weald_output_close(&self->output, complete, error);
    free(self);
    return complete;
}
