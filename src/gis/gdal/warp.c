#include "gis/warp.h"

#include "gis/gdal/crs.h"
#include "gis/gdal/session.h"
#include "gis/read_errors.h"

#include <cpl_conv.h>
#include <cpl_string.h>
#include <gdalwarper.h>
#include <math.h>
#include <string.h>

static bool cannot_warp(weald_error *error) {
    return CPLGetLastErrorNo() == CPLE_OutOfMemory
               ? weald_out_of_memory(error)
               : weald_fail(error, WEALD_ERROR_INPUT,
                            "it cannot be laid on the terrain's cells (GDAL: %.300s); check its "
                            "georeference with gdalinfo",
                            CPLGetLastErrorMsg());
}

/* A dataset that borrows the grid's values, or NULL. */
static GDALDatasetH dataset_over(weald_placed_grid raster, bool with_system) {
    char pointer[64] = "DATAPOINTER=";
    CPLPrintPointer(strchr(pointer, '\0'), raster.grid->values, 32);
    double transform[6];
    memcpy(transform, raster.place->transform, sizeof transform);
    GDALDatasetH dataset = GDALCreate(GDALGetDriverByName("MEM"), "", raster.grid->columns,
                                      raster.grid->rows, 0, GDT_Float32, NULL);
    if (!dataset || GDALAddBand(dataset, GDT_Float32, (char *[]){pointer, NULL}) != CE_None) {
        GDALClose(dataset);
        return NULL;
    }
    OGRSpatialReferenceH system =
        weald_horizontal_system(with_system ? raster.place->system : NULL);
    GDALSetSpatialRef(dataset, system);
    OSRRelease(system);
    GDALSetGeoTransform(dataset, transform);
    GDALSetRasterNoDataValue(GDALGetRasterBand(dataset, 1), NAN);
    return dataset;
}

static bool differ_in_system(const weald_georeference *a, const weald_georeference *b) {
    return a->system && b->system && strcmp(a->system, b->system) != 0;
}

bool weald_warp(weald_placed_grid from, weald_placed_grid to, bool takes_nearest,
                weald_error *error) {
    const double chunk = 16 << 20; /* Bytes. */
    const double tolerance = 0.01; /* Of a cell. */
    weald_gis_begin();
    GDALDatasetH source = dataset_over(from, differ_in_system(from.place, to.place));
    GDALDatasetH target = dataset_over(to, differ_in_system(from.place, to.place));
    GDALWarpOptions *options = GDALCreateWarpOptions();
    /* Left to guess the scales, GDAL takes a rotation for a reduction, and blurs. */
    options->papszWarpOptions = CSLTokenizeString("INIT_DEST=NO_DATA XSCALE=1 YSCALE=1");
    bool warped = (source && target &&
                   GDALReprojectImage(source, NULL, target, NULL,
                                      takes_nearest ? GRA_NearestNeighbour : GRA_Bilinear, chunk,
                                      tolerance, NULL, NULL, options) == CE_None) ||
                  cannot_warp(error);
    GDALDestroyWarpOptions(options);
    GDALClose(target);
    GDALClose(source);
    weald_gis_end();
    return warped;
}

static bool reproject(const char *from, const char *to, double places[][2], int count) {
    weald_reprojection *reprojection = weald_reprojection_create(from, to);
    if (!reprojection) {
        return false;
    }
    weald_reproject(reprojection, places, count);
    weald_reprojection_free(reprojection);
    return true;
}

/* Longitudes may run from −180° or from 0°, and a raster may pass the end of either. */
static void wind_longitudes(weald_georeference *raster, int columns, double places[][2],
                            int count) {
    double central = places[count / 2][0];
    double middle = raster->transform[0] + raster->transform[1] * columns / 2;
    if (isfinite(central)) {
        raster->transform[0] += 360 * round((central - middle) / 360);
        for (int i = 0; i < count; i++) {
            places[i][0] += 360 * round((central - places[i][0]) / 360);
        }
    }
}

bool weald_warp_places(const weald_georeference *from, weald_georeference *to, int to_columns,
                       double places[][2], int count, weald_error *error) {
    for (int i = 0; i < count; i++) {
        weald_georeference_apply(from, places[i][0], places[i][1], places[i]);
    }
    weald_gis_begin();
    OGRSpatialReferenceH system = weald_horizontal_system(to->system);
    bool going = !differ_in_system(from, to) || reproject(from->system, to->system, places, count);
    if (going && system && from->system && OSRIsGeographic(system)) {
        wind_longitudes(to, to_columns, places, count);
    }
    weald_georeference inverse = {0};
    going = (going && GDALInvGeoTransform(to->transform, inverse.transform)) || cannot_warp(error);
    for (int i = 0; going && i < count; i++) {
        weald_georeference_apply(&inverse, places[i][0], places[i][1], places[i]);
    }
    OSRRelease(system);
    weald_gis_end();
    return going;
}
