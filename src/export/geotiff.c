/* GDAL builds the file in memory, so that it reaches the disk as safely as every other. */
#include "export/geotiff.h"

#include "core/file.h"

#if WEALD_GDAL
#include "terrain/gis.h"

#include <cpl_vsi.h>
#include <string.h>

static bool describe(GDALDatasetH dataset, const weald_grid *grid, const weald_georeference *place,
                     const char *unit) {
    double transform[6] = {0, grid->dx, 0, grid->rows * grid->dy, 0, -grid->dy};
    if (place->known) {
        memcpy(transform, place->transform, sizeof transform);
    }
    GDALRasterBandH band = GDALGetRasterBand(dataset, 1);
    return GDALSetGeoTransform(dataset, transform) == CE_None &&
           (!place->system || GDALSetProjection(dataset, place->system) == CE_None) &&
           GDALSetRasterNoDataValue(band, NAN) == CE_None &&
           GDALSetRasterUnitType(band, unit) == CE_None;
}

static bool encode(const weald_grid *grid, const weald_georeference *place, const char *unit,
                   const char *name) {
    const char *options[] = {"COMPRESS=DEFLATE", "ZLEVEL=1", "PREDICTOR=3", "TILED=YES", NULL};
    GDALDatasetH dataset = GDALCreate(GDALGetDriverByName("GTiff"), name, grid->columns, grid->rows,
                                      1, GDT_Float32, (char **)options);
    if (!dataset) {
        return false;
    }
    bool encoded =
        describe(dataset, grid, place, unit) &&
        GDALRasterIO(GDALGetRasterBand(dataset, 1), GF_Write, 0, 0, grid->columns, grid->rows,
                     grid->values, grid->columns, grid->rows, GDT_Float32, 0, 0) == CE_None;
    GDALClose(dataset);
    return encoded && CPLGetLastErrorType() < CE_Failure;
}

bool weald_geotiff_write(const weald_grid *grid, const weald_georeference *place, const char *unit,
                         const char *path, weald_error *error) {
    weald_output output;
    if (!weald_output_open(&output, path, error)) {
        return false;
    }
    weald_path name = weald_path_format("/vsimem/weald-%p.tif", (void *)&output);
    weald_gis_begin();
    bool encoded = encode(grid, place, unit, name.text) ||
                   weald_fail(error, WEALD_ERROR_SYSTEM, "%s: GDAL cannot encode it: %s", path,
                              CPLGetLastErrorMsg());
    if (encoded) {
        vsi_l_offset size = 0;
        const GByte *bytes = VSIGetMemFileBuffer(name.text, &size, false);
        fwrite(bytes, 1, size, output.stream);
    }
    VSIUnlink(name.text);
    weald_gis_end();
    return weald_output_close(&output, encoded, error);
}
#else
bool weald_geotiff_write(const weald_grid *grid, const weald_georeference *place, const char *unit,
                         const char *path, weald_error *error) {
    (void)grid, (void)place, (void)unit;
    return weald_fail(
        error, WEALD_ERROR_INPUT,
        "%s: this build has no GDAL to write it; build with -DWEALD_GDAL=ON, or use --format png",
        path);
}
#endif
