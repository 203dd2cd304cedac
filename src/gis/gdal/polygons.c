/* Reading polygons with OGR. It is given a local name and the format's own driver, and none of
 * those formats can name another file or a server. */
#include "gis/polygons.h"

#include "gis/gdal/crs.h"
#include "gis/gdal/session.h"

#include <errno.h>
#include <math.h>
#include <ogr_api.h>
#include <string.h>

typedef struct {
    weald_polygon_layer *layer;
    OGRGeometryH pieces; /* Every polygon so far, if they are to be united; otherwise NULL. */
    size_t feature_count, point_count, empty_count;
} reader;

static bool cannot_read(weald_error *error) {
    const char *cause = CPLGetLastErrorMsg();
    return weald_fail(error, WEALD_ERROR_INPUT,
                      "cannot read it as the vectors that its name promises%s%.300s; export it "
                      "again",
                      *cause ? ": " : "", cause);
}

/* ---- Geometry ---- */

static OGRwkbGeometryType type_of(OGRGeometryH geometry) {
    return wkbFlatten(OGR_G_GetGeometryType(geometry));
}

/* Copies the polygons out of any nesting of collections. Returns the first part that is of another
 * kind, or NULL. */
static OGRGeometryH collect_polygons(OGRGeometryH geometry, OGRGeometryH polygons) {
    if (type_of(geometry) == wkbPolygon) {
        OGR_G_AddGeometry(polygons, geometry);
        return NULL;
    }
    if (type_of(geometry) != wkbMultiPolygon && type_of(geometry) != wkbGeometryCollection) {
        return geometry;
    }
    OGRGeometryH stray = NULL;
    for (int i = 0; i < OGR_G_GetGeometryCount(geometry); i++) {
        OGRGeometryH other = collect_polygons(OGR_G_GetGeometryRef(geometry, i), polygons);
        stray = stray ? stray : other;
    }
    return stray;
}

static bool check_points(reader *self, OGRGeometryH polygons, weald_error *error) {
    for (int i = 0; i < OGR_G_GetGeometryCount(polygons); i++) {
        OGRGeometryH polygon = OGR_G_GetGeometryRef(polygons, i);
        for (int j = 0; j < OGR_G_GetGeometryCount(polygon); j++) {
            OGRGeometryH ring = OGR_G_GetGeometryRef(polygon, j);
            self->point_count += OGR_G_GetPointCount(ring);
            if (!isfinite(OGR_G_Length(ring))) {
                return weald_fail(error, WEALD_ERROR_INPUT,
                                  "a coordinate is not a number; export it again");
            }
        }
    }
    return self->point_count <= WEALD_MOST_FILE_POINTS ||
           weald_fail(error, WEALD_ERROR_LIMIT,
                      "the file has more than the limit of %d points; simplify it, or take out "
                      "the features that you need",
                      WEALD_MOST_FILE_POINTS);
}

/* Outlines drawn by hand often cross themselves, and the parts of one feature may overlap. Takes
 * `polygons`, and returns valid ones that cover the same ground, or NULL. */
static OGRGeometryH unite(OGRGeometryH polygons) {
    OGRGeometryH valid = OGR_G_CreateGeometry(wkbMultiPolygon);
    bool is_mended = true;
    for (int i = 0; is_mended && i < OGR_G_GetGeometryCount(polygons); i++) {
        OGRGeometryH mended = OGR_G_MakeValid(OGR_G_GetGeometryRef(polygons, i));
        is_mended = mended != NULL;
        if (mended) {
            collect_polygons(mended, valid); /* What has collapsed to a line covers nothing. */
            OGR_G_DestroyGeometry(mended);
        }
    }
    OGR_G_DestroyGeometry(polygons);
    if (is_mended && OGR_G_GetGeometryCount(valid) <= 1) {
        return valid;
    }
    OGRGeometryH united = is_mended ? OGR_G_UnionCascaded(valid) : NULL;
    OGR_G_DestroyGeometry(valid);
    return united ? OGR_G_ForceToMultiPolygon(united) : NULL;
}

/* A feature's ground as a valid multipolygon, which may be empty. */
static OGRGeometryH polygons_of(reader *self, OGRGeometryH geometry, weald_error *error) {
    OGRGeometryH straight = OGR_G_GetLinearGeometry(geometry, 0, NULL);
    if (!straight) {
        cannot_read(error);
        return NULL;
    }
    OGR_G_FlattenTo2D(straight);
    OGR_G_CloseRings(straight);
    OGRGeometryH polygons = OGR_G_CreateGeometry(wkbMultiPolygon);
    OGRGeometryH stray = collect_polygons(straight, polygons);
    bool is_right = !stray || weald_fail(error, WEALD_ERROR_INPUT,
                                         "it is a %s, which covers no ground; give polygons, or "
                                         "buffer it in a GIS",
                                         OGRGeometryTypeToName(type_of(stray)));
    OGR_G_DestroyGeometry(straight);
    if (!is_right || !check_points(self, polygons, error)) {
        OGR_G_DestroyGeometry(polygons);
        return NULL;
    }
    polygons = unite(polygons);
    if (!polygons) {
        weald_error_set(error, WEALD_ERROR_INPUT,
                        "its outline is broken (%.300s); mend it in a GIS", CPLGetLastErrorMsg());
    }
    return polygons;
}

/* Repeated points are dropped, since a return to the first would end the ring. */
static bool copy_ring(OGRGeometryH ring, weald_polygon_feature *feature, weald_error *error) {
    weald_point last = {NAN, NAN};
    for (int i = 0; i < OGR_G_GetPointCount(ring); i++) {
        weald_point point = {OGR_G_GetX(ring, i), OGR_G_GetY(ring, i)};
        if ((point.x != last.x || point.y != last.y) &&
            !weald_list_push(&feature->points, point, error)) {
            return false;
        }
        last = point;
    }
    return true;
}

static weald_polygon_feature *add_feature(weald_polygon_layer *layer, OGRGeometryH polygons,
                                          weald_error *error) {
    if (!weald_list_push(&layer->features, (weald_polygon_feature){0}, error)) {
        return NULL;
    }
    weald_polygon_feature *feature = &layer->features.items[layer->features.count - 1];
    for (int i = 0; i < OGR_G_GetGeometryCount(polygons); i++) {
        OGRGeometryH polygon = OGR_G_GetGeometryRef(polygons, i);
        for (int ring = 0; ring < OGR_G_GetGeometryCount(polygon); ring++) {
            if (!copy_ring(OGR_G_GetGeometryRef(polygon, ring), feature, error)) {
                return NULL;
            }
        }
    }
    return feature;
}

/* ---- Features ---- */

static bool keep_apart(weald_polygon_layer *layer, OGRFeatureH source, OGRGeometryH polygons,
                       weald_error *error) {
    weald_polygon_feature *feature = add_feature(layer, polygons, error);
    if (!feature) {
        return false;
    }
    feature->number = OGR_F_GetFID(source);
    feature->values = (char **)weald_allocate(layer->field_names.count, sizeof(char *), error);
    bool copied = feature->values != NULL;
    for (size_t i = 0; copied && i < layer->field_names.count; i++) {
        feature->values[i] = weald_copy_text(OGR_F_GetFieldAsString(source, (int)i), error);
        copied = feature->values[i] != NULL;
    }
    return copied;
}

static bool read_feature(reader *self, OGRFeatureH source, weald_error *error) {
    OGRGeometryH geometry = OGR_F_GetGeometryRef(source);
    if (!geometry || OGR_G_IsEmpty(geometry)) {
        self->empty_count++;
        return true;
    }
    OGRGeometryH polygons = polygons_of(self, geometry, error);
    if (!polygons) {
        weald_error_locate(error, "feature %jd", (intmax_t)OGR_F_GetFID(source));
        return false;
    }
    bool is_kept = true;
    if (OGR_G_IsEmpty(polygons)) {
        self->empty_count++;
    } else if (self->pieces) {
        collect_polygons(polygons, self->pieces);
    } else {
        is_kept = keep_apart(self->layer, source, polygons, error);
    }
    OGR_G_DestroyGeometry(polygons);
    return is_kept;
}

static bool read_features(reader *self, OGRLayerH source, weald_error *error) {
    for (bool going = true; going;) {
        CPLErrorReset();
        OGRFeatureH feature = OGR_L_GetNextFeature(source);
        going = CPLGetLastErrorType() < CE_Failure || cannot_read(error);
        if (!feature) {
            return going;
        }
        going = going &&
                (++self->feature_count <= WEALD_MOST_FEATURES ||
                 weald_fail(error, WEALD_ERROR_LIMIT,
                            "it has more than the limit of %d features; take out those you need",
                            WEALD_MOST_FEATURES)) &&
                read_feature(self, feature, error);
        OGR_F_Destroy(feature);
    }
    return false;
}

static bool add_union(reader *self, weald_error *error) {
    OGRGeometryH united = unite(self->pieces);
    self->pieces = NULL;
    if (!united) {
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "its polygons cannot be united (%.300s); dissolve them in a GIS",
                          CPLGetLastErrorMsg());
    }
    bool added = add_feature(self->layer, united, error) != NULL;
    OGR_G_DestroyGeometry(united);
    return added;
}

/* ---- The layer ---- */

/* A GeoPackage may also hold plain tables, such as the styles of QGIS. */
static OGRLayerH only_layer(GDALDatasetH dataset, weald_error *error) {
    OGRLayerH found = NULL;
    weald_string listed = {0};
    int count = 0;
    for (int i = 0; i < GDALDatasetGetLayerCount(dataset); i++) {
        OGRLayerH layer = GDALDatasetGetLayer(dataset, i);
        if (OGR_L_GetGeomType(layer) != wkbNone) {
            listed = weald_format("%s%s%s", listed.text, count++ ? ", " : "", OGR_L_GetName(layer));
            found = layer;
        }
    }
    if (count == 0) {
        weald_error_set(error, WEALD_ERROR_INPUT, "it has no layer of vectors; give polygons");
    } else if (count > 1) {
        weald_error_set(error, WEALD_ERROR_INPUT,
                        "it is not clear which of its layers (%.300s) is meant; take that one out "
                        "with ogr2ogr areas.gpkg FILE LAYER",
                        listed.text);
    }
    return count == 1 ? found : NULL;
}

static bool read_field_names(weald_polygon_layer *layer, OGRLayerH source, weald_error *error) {
    OGRFeatureDefnH fields = OGR_L_GetLayerDefn(source);
    for (int i = 0; i < OGR_FD_GetFieldCount(fields); i++) {
        char *name = weald_copy_text(OGR_Fld_GetNameRef(OGR_FD_GetFieldDefn(fields, i)), error);
        if (!name || !weald_list_push(&layer->field_names, name, error)) {
            free(name);
            return false;
        }
    }
    return true;
}

/* A GeoPackage with no system names one of two stand-ins, which are called "Undefined ...". */
static bool read_system(weald_polygon_layer *layer, OGRLayerH source, weald_error *error) {
    OGRSpatialReferenceH system = OGR_L_GetSpatialRef(source);
    const char *name = system ? OSRGetName(system) : NULL;
    if (!name || OSRIsLocal(system) || strncmp(name, "Undefined", strlen("Undefined")) == 0) {
        return true;
    }
    weald_crs crs = weald_crs_adopt(OSRClone(system));
    layer->is_geographic = crs.is_geographic;
    bool is_read = weald_crs_to_wkt(&crs, &layer->system, error);
    weald_crs_free(&crs);
    return is_read;
}

static bool read_layer(reader *self, GDALDatasetH dataset, weald_error *error) {
    OGRLayerH source = only_layer(dataset, error);
    if (!source || !read_system(self->layer, source, error) ||
        !(self->pieces || read_field_names(self->layer, source, error)) ||
        !read_features(self, source, error)) {
        return false;
    }
    if (self->feature_count == self->empty_count) {
        return weald_fail(error, WEALD_ERROR_INPUT, "%s; draw a polygon in it",
                          self->feature_count ? "none of its features covers any ground"
                                              : "it has no features");
    }
    return !self->pieces || add_union(self, error);
}

static bool read_file(reader *self, const char *path, weald_error *error) {
    const char *driver = weald_vector_driver(path);
    weald_entry_kind kind = weald_status_of(path).kind;
    if (kind != WEALD_ENTRY_FILE) {
        return weald_fail(error, WEALD_ERROR_INPUT, "%s; give the path of a local vector file",
                          kind != WEALD_ENTRY_MISSING ? "it is not a plain file"
                          : errno == ENOENT           ? "no such file"
                                                      : strerror(errno));
    }
    if (!driver) {
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "its name ends in none of " WEALD_VECTOR_EXTENSIONS
                          "; convert it with ogr2ogr areas.gpkg FILE");
    }
    GDALDatasetH dataset =
        GDALOpenEx(weald_gis_local_name(path).text, GDAL_OF_VECTOR | GDAL_OF_READONLY,
                   (const char *[]){driver, NULL}, NULL, NULL);
    if (!dataset) {
        return cannot_read(error);
    }
    bool is_read = read_layer(self, dataset, error);
    self->layer->is_system_assumed = self->layer->is_geographic && strcmp(driver, "GeoJSON") == 0;
    GDALClose(dataset);
    return is_read;
}

bool weald_polygons_read(weald_polygon_layer *layer, const char *path,
                         weald_polygon_grouping grouping, const weald_context *context,
                         weald_error *error) {
    *layer = (weald_polygon_layer){0};
    weald_gis_begin();
    reader self = {.layer = layer};
    self.pieces = grouping == WEALD_POLYGONS_UNITED ? OGR_G_CreateGeometry(wkbMultiPolygon) : NULL;
    bool is_read = read_file(&self, path, error);
    OGR_G_DestroyGeometry(self.pieces);
    weald_gis_end();
    if (!is_read) {
        weald_error_locate(error, "%s", path);
    } else if (self.empty_count > 0) {
        weald_note(context, "%s: features that cover no ground are left out: %zu", path,
                   self.empty_count);
    }
    return is_read;
}
