#include "support/check.h"

#if WEALD_GDAL
#include "gis/gdal/session.h"
#include "support/files.h"
#include "terrain/rasters.h"

#include <ogr_srs_api.h>

static void paint_green(GDALRasterBandH band) {
    GDALColorTableH palette = GDALCreateColorTable(GPI_RGB);
    GDALCreateColorRamp(palette, 0, &(GDALColorEntry){250, 250, 220, 255}, 100,
                        &(GDALColorEntry){0, 90, 0, 255});
    GDALSetRasterColorTable(band, palette);
    GDALDestroyColorTable(palette);
}

weald_path raster_write(const char *name, test_raster raster) {
    weald_path path = scratch_path(name);
    weald_gis_begin();
    GDALDatasetH dataset =
        GDALCreate(GDALGetDriverByName("GTiff"), path.text, raster.columns, raster.rows, 1,
                   raster.has_palette ? GDT_Byte : GDT_Float32, NULL);
    GDALRasterBandH band = GDALGetRasterBand(dataset, 1);
    GDALSetGeoTransform(dataset, raster.transform);
    if (raster.system) {
        OGRSpatialReferenceH system = OSRNewSpatialReference(NULL);
        assert_int_equal(OSRSetFromUserInput(system, raster.system), OGRERR_NONE);
        GDALSetSpatialRef(dataset, system);
        OSRRelease(system);
    }
    if (raster.has_palette) {
        paint_green(band);
    }
    double *values = calloc(raster.columns, sizeof *values);
    check_that(values, "no memory");
    for (int row = 0; row < raster.rows; row++) {
        for (int column = 0; column < raster.columns; column++) {
            double x;
            double y;
            GDALApplyGeoTransform(raster.transform, column + 0.5, row + 0.5, &x, &y);
            values[column] = raster.value(x, y);
        }
        assert_int_equal(GDALRasterIO(band, GF_Write, 0, row, raster.columns, 1, values,
                                      raster.columns, 1, GDT_Float64, 0, 0),
                         CE_None);
    }
    free(values);
    GDALClose(dataset);
    weald_gis_end();
    return path;
}
#endif
