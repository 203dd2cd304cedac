/* A mosaic is placed and measured as any raster is, by way of a dataset that has no cells. */
#include "terrain/formats/mosaic.h"

#if WEALD_GDAL
#include "terrain/formats/dataset.h"

#include <gdal_vrt.h>
#include <string.h>
#include <strings.h>

/* Only WKT, a PROJ string or an EPSG code: GDAL would take other text for a file or an address. */
static OGRSpatialReferenceH parse_system(const char *text) {
    OGRSpatialReferenceH system = OSRNewSpatialReference(NULL);
    char *rest = (char *)text;
    bool is_code = strncasecmp(text, "EPSG:", strlen("EPSG:")) == 0 &&
                   !text[strlen("EPSG:") + strspn(text + strlen("EPSG:"), "0123456789+")];
    OGRErr result = is_code          ? OSRSetFromUserInput(system, text)
                    : text[0] == '+' ? OSRImportFromProj4(system, text)
                                     : OSRImportFromWkt(system, &rest);
    if (result != OGRERR_NONE) {
        OSRRelease(system);
        return NULL;
    }
    OSRSetAxisMappingStrategy(system, OAMS_TRADITIONAL_GIS_ORDER);
    return system;
}

bool weald_is_same_system(const char *first, const char *second) {
    if (!first || !second || strcmp(first, second) == 0) {
        return !first == !second;
    }
    weald_gis_begin();
    OGRSpatialReferenceH systems[] = {parse_system(first), parse_system(second)};
    bool is_same = systems[0] && systems[1] && OSRIsSame(systems[0], systems[1]);
    OSRRelease(systems[0]);
    OSRRelease(systems[1]);
    weald_gis_end();
    return is_same;
}

static bool describe(GDALDatasetH frame, const weald_mosaic *mosaic, weald_error *error) {
    weald_georeference place = mosaic->georeference;
    if (GDALAddBand(frame, GDT_Float32, NULL) != CE_None) {
        return weald_gdal_failed(error);
    }
    GDALSetRasterUnitType(GDALGetRasterBand(frame, 1), mosaic->unit);
    if (place.known) {
        GDALSetGeoTransform(frame, place.transform);
    }
    OGRSpatialReferenceH system = place.system ? parse_system(place.system) : NULL;
    if (place.system && !system) {
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "its reference system is not understood; give it as WKT or EPSG:CODE");
    }
    GDALSetSpatialRef(frame, system);
    OSRRelease(system);
    return true;
}

bool weald_place_mosaic(weald_loaded_raster *reading, const weald_mosaic *mosaic,
                        weald_window *window, double *unit, weald_error *error) {
    weald_gis_begin();
    GDALDatasetH frame = VRTCreate(mosaic->columns, mosaic->rows);
    weald_siting placement = {0};
    *window = (weald_window){0, 0, mosaic->columns, mosaic->rows};
    reading->is_cut = mosaic->georeference.known;
    bool placed = describe(frame, mosaic, error) &&
                  weald_gis_place(reading, frame, &placement, error) &&
                  (!reading->is_cut ||
                   weald_crop_shape(reading->terrain, reading->options->crop, window, error));
    if (placed && reading->is_cut) {
        weald_gis_measure_cells(reading->terrain, &placement);
        weald_gis_note_distortion(reading, &placement);
    }
    if (placed && mosaic->has_units) {
        *unit = weald_gis_height_unit(reading, GDALGetRasterBand(frame, 1), &placement);
    }
    OSRRelease(placement.system);
    GDALClose(frame);
    weald_gis_end();
    return placed;
}
#endif
