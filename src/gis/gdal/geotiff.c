/* Strips go straight to the file, past GDAL's cache. Compression would take longer than
 * the maps. */
#include "gis/geotiff.h"

#include "core/maths.h"
#include "core/memory.h"
#include "gis/gdal/session.h"
#include "platform/files.h"

#include <cpl_conv.h>
#include <errno.h>
#include <string.h>

enum { STRIP_CELLS = 1 << 16 }; /* Few enough to stay in the processor's cache. */

static bool describe(GDALDatasetH dataset, const weald_raster_output *raster) {
    const weald_georeference *place = &raster->place;
    double transform[6];
    memcpy(transform, place->transform, sizeof transform);
    GDALRasterBandH band = GDALGetRasterBand(dataset, 1);
    return GDALSetGeoTransform(dataset, transform) == CE_None &&
           (!place->system || GDALSetProjection(dataset, place->system) == CE_None) &&
           GDALSetRasterNoDataValue(band, NAN) == CE_None &&
           GDALSetRasterUnitType(band, raster->unit) == CE_None;
}

static bool write_strips(GDALDatasetH dataset, const weald_raster_output *raster,
                         const weald_grid *strip) {
    int rows = raster->rows;
    bool going = true;
    for (int row = 0; going && row < rows; row++) {
        raster->read_row(raster->user, row,
                         strip->values + (size_t)(row % strip->rows) * strip->columns);
        bool is_full = (row + 1) % strip->rows == 0 || row + 1 == rows;
        going = !is_full || GDALWriteBlock(GDALGetRasterBand(dataset, 1), 0, row / strip->rows,
                                           strip->values) == CE_None;
    }
    return going;
}

/* Keeps the system's reason for the first failure, which GDAL's words leave out. */
static void watch_for_failure(CPLErr level, CPLErrorNum number, const char *message) {
    (void)number, (void)message;
    int *reason = CPLGetErrorHandlerUserData();
    if (level >= CE_Failure && *reason == 0) {
        *reason = errno ? errno : EIO;
    }
}

/* GDAL 3.10 says nothing if the last bytes, which it has buffered, do not reach the disk. */
static bool last_row_reads_back(const char *name, const weald_grid *strip) {
    GDALDatasetH dataset = GDALOpenEx(name, GDAL_OF_RASTER, (const char *[]){"GTiff", NULL}, NULL,
                                      (const char *[]){"", NULL});
    if (!dataset) {
        return false;
    }
    bool is_read = GDALRasterIO(GDALGetRasterBand(dataset, 1), GF_Read, 0,
                                GDALGetRasterYSize(dataset) - 1, strip->columns, 1, strip->values,
                                strip->columns, 1, GDT_Float32, 0, 0) == CE_None;
    GDALClose(dataset);
    return is_read;
}

/* Returns 0, or the system's number for what went wrong. */
static int encode(const weald_raster_output *raster, const weald_grid *strip, const char *name) {
    char strip_option[32];
    snprintf(strip_option, sizeof strip_option, "BLOCKYSIZE=%d", strip->rows);
    int reason = 0;
    weald_gis_begin();
    CPLPushErrorHandlerEx(watch_for_failure, &reason);
    CPLSetThreadLocalConfigOption("GDAL_PAM_ENABLED", "NO"); /* No side files. */
    GDALDatasetH dataset = GDALCreate(GDALGetDriverByName("GTiff"), name, strip->columns,
                                      raster->rows, 1, GDT_Float32, (char *[]){strip_option, NULL});
    bool encoded = dataset && describe(dataset, raster) && write_strips(dataset, raster, strip);
    if (dataset) {
        GDALClose(dataset);
    }
    int at_closing = weald_is_disk_full(errno) || errno == EFBIG ? errno : EIO;
    if (encoded && reason == 0 && !last_row_reads_back(name, strip)) {
        reason = at_closing;
    }
    CPLSetThreadLocalConfigOption("GDAL_PAM_ENABLED", NULL);
    CPLPopErrorHandler();
    weald_gis_end();
    return encoded || reason ? reason : EIO;
}

bool weald_geotiff_write(const weald_raster_output *raster, const char *path, weald_error *error) {
    weald_grid strip = {.columns = raster->columns,
                        .rows = weald_clamp(STRIP_CELLS / raster->columns, 1, raster->rows)};
    strip.values = weald_allocate((size_t)strip.columns * strip.rows, sizeof(float), error);
    weald_output output;
    if (!strip.values || !weald_output_open(&output, path, error)) {
        free(strip.values);
        return false;
    }
    bool is_file = output.temporary.text[0] != '\0';
    if (is_file) {
        remove(output.temporary.text); /* GDAL would empty it, and ext4 then waits for the disk. */
    }
    errno =
        is_file ? encode(raster, &strip, weald_gis_local_name(output.temporary.text).text) : ESPIPE;
    bool encoded = errno == 0 || weald_cannot_write(path, error);
    free(strip.values);
    return weald_output_close(&output, encoded, error);
}
