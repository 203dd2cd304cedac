#include "gis/gdal/crs.h"

#include "core/chars.h"
#include "core/memory.h"
#include "gis/gdal/session.h"

#include <cpl_conv.h>
#include <cpl_string.h>
#include <math.h>
#include <string.h>

static weald_projection_kind projection_of(OGRSpatialReferenceH system) {
    const char *method = OSRGetAttrValue(system, "PROJECTION", 0);
    if (!method) {
        return WEALD_PROJECTION_OTHER;
    }
    if (weald_caseless_equal(method, SRS_PT_MERCATOR_1SP) ||
        weald_caseless_equal(method, SRS_PT_MERCATOR_AUXILIARY_SPHERE)) {
        return WEALD_PROJECTION_MERCATOR;
    }
    return weald_caseless_equal(method, SRS_PT_EQUIRECTANGULAR) ? WEALD_PROJECTION_EQUIRECTANGULAR
                                                                : WEALD_PROJECTION_OTHER;
}

weald_crs weald_crs_adopt(OGRSpatialReferenceH system) {
    if (!system) {
        return (weald_crs){0};
    }
    weald_crs crs = {.handle = system,
                     .is_geographic = OSRIsGeographic(system),
                     .is_projected = OSRIsProjected(system),
                     .radius = OSRGetSemiMajor(system, NULL),
                     .inverse_flattening = OSRGetInvFlattening(system, NULL)};
    char *name = NULL;
    crs.unit =
        crs.is_geographic ? OSRGetAngularUnits(system, &name) : OSRGetLinearUnits(system, &name);
    snprintf(crs.unit_name, sizeof crs.unit_name, "%s", name ? name : "");
    if (OSRIsVertical(system)) {
        crs.height_unit = OSRGetTargetLinearUnits(system, "VERT_CS", NULL);
    }
    if (crs.is_projected) {
        crs.projection = projection_of(system);
        crs.scale_factor = OSRGetProjParm(system, SRS_PP_SCALE_FACTOR, 1, NULL);
        crs.false_northing = OSRGetProjParm(system, SRS_PP_FALSE_NORTHING, 0, NULL);
        crs.origin_latitude = OSRGetNormProjParm(system, SRS_PP_LATITUDE_OF_ORIGIN, 0, NULL);
        crs.standard_parallel = OSRGetNormProjParm(system, SRS_PP_STANDARD_PARALLEL_1, 0, NULL);
    }
    return crs;
}

static weald_crs adopt_if(bool is_understood, OGRSpatialReferenceH system) {
    if (!is_understood) {
        OSRRelease(system);
    }
    return weald_crs_adopt(is_understood ? system : NULL);
}

/* Each kind of text has its own parser: GDAL would take other text for a file or an address. */
weald_crs weald_crs_parse(const char *text) {
    weald_gis_begin();
    OGRSpatialReferenceH system = OSRNewSpatialReference(NULL);
    char *rest = (char *)text;
    bool is_code = weald_caseless_equal_n(text, "EPSG:", strlen("EPSG:")) &&
                   !text[strlen("EPSG:") + strspn(text + strlen("EPSG:"), "0123456789+")];
    OGRErr result = is_code          ? OSRSetFromUserInput(system, text)
                    : text[0] == '+' ? OSRImportFromProj4(system, text)
                                     : OSRImportFromWkt(system, &rest);
    OSRSetAxisMappingStrategy(system, OAMS_TRADITIONAL_GIS_ORDER);
    weald_crs crs = adopt_if(result == OGRERR_NONE, system);
    weald_gis_end();
    return crs;
}

weald_crs weald_crs_parse_esri(const char *text) {
    weald_gis_begin();
    char **lines = CSLTokenizeString2(text, "\n", CSLT_STRIPLEADSPACES | CSLT_STRIPENDSPACES);
    OGRSpatialReferenceH system = OSRNewSpatialReference(NULL);
    weald_crs crs =
        adopt_if(OSRImportFromESRI(system, lines) == OGRERR_NONE && OSRGetName(system), system);
    CSLDestroy(lines);
    weald_gis_end();
    return crs;
}

void weald_crs_free(weald_crs *crs) {
    if (crs->handle) {
        OSRRelease(crs->handle);
    }
    *crs = (weald_crs){0};
}

bool weald_crs_to_wkt(const weald_crs *crs, char **text, weald_error *error) {
    weald_gis_begin();
    OGRSpatialReferenceH kept = OSRClone(crs->handle);
    if (crs->height_unit != 1) {
        OSRDemoteTo2D(kept, NULL);
    }
    char *exported = NULL;
    bool is_done = OSRExportToWktEx(kept, &exported, NULL) != OGRERR_NONE ||
                   (*text = weald_copy_text(exported, error));
    CPLFree(exported);
    OSRRelease(kept);
    weald_gis_end();
    return is_done;
}

bool weald_is_same_system(const char *first, const char *second) {
    if (!first || !second || strcmp(first, second) == 0) {
        return !first == !second;
    }
    weald_gis_begin();
    weald_crs systems[] = {weald_crs_parse(first), weald_crs_parse(second)};
    bool is_same =
        systems[0].handle && systems[1].handle && OSRIsSame(systems[0].handle, systems[1].handle);
    weald_crs_free(&systems[0]);
    weald_crs_free(&systems[1]);
    weald_gis_end();
    return is_same;
}

OGRSpatialReferenceH weald_make_horizontal(OGRSpatialReferenceH system) {
    if (system) {
        OSRDemoteTo2D(system, NULL);
        OSRSetAxisMappingStrategy(system, OAMS_TRADITIONAL_GIS_ORDER);
    }
    return system;
}

OGRSpatialReferenceH weald_horizontal_system(const char *text) {
    return text ? weald_make_horizontal(OSRNewSpatialReference(text)) : NULL;
}

weald_reprojection *weald_reprojection_create(const char *from, const char *to) {
    weald_gis_begin();
    OGRSpatialReferenceH source = weald_horizontal_system(from);
    OGRSpatialReferenceH target = weald_horizontal_system(to ? to : SRS_WKT_WGS84_LAT_LONG);
    OGRCoordinateTransformationH self =
        source && target ? OCTNewCoordinateTransformation(source, target) : NULL;
    OSRRelease(source);
    OSRRelease(target);
    weald_gis_end();
    return self;
}

void weald_reprojection_free(weald_reprojection *self) {
    OCTDestroyCoordinateTransformation(self);
}

void weald_reproject(weald_reprojection *self, double places[][2], int count) {
    weald_gis_begin();
    for (int i = 0; i < count; i++) {
        if (!OCTTransform(self, 1, &places[i][0], &places[i][1], NULL)) {
            places[i][0] = places[i][1] = NAN;
        }
    }
    weald_gis_end();
}
