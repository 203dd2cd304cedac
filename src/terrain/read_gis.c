/* GeoTIFF and ESRI ASCII, through GDAL. It is given the real path of a local file and one driver,
 * so no name or content can send it to a virtual or remote source. */
#include "terrain/readers.h"

#if WEALD_GDAL
#include "core/memory.h"
#include "core/text.h"
#include "terrain/ascii_grid.h"
#include "terrain/gis.h"

#include <cpl_conv.h>
#include <limits.h>
#include <string.h>

static const size_t LARGEST_PROJECTION = 1 << 20; /* Bytes. */

static bool gdal_failed(weald_error *error) {
    if (CPLGetLastErrorNo() == CPLE_OutOfMemory) {
        return weald_fail(error, WEALD_ERROR_MEMORY, "out of memory; try a smaller terrain");
    }
    const char *detail = CPLGetLastErrorMsg();
    return weald_fail(error, WEALD_ERROR_INPUT,
                      "the file is damaged or cut short (GDAL: %.300s); copy or export it again",
                      detail[0] ? detail : "its header is not understood");
}

static bool check_bands(GDALDatasetH dataset, weald_error *error) {
    int count = GDALGetRasterCount(dataset);
    bool one = count == 1 || (count == 2 && GDALGetRasterColorInterpretation(
                                                GDALGetRasterBand(dataset, 2)) == GCI_AlphaBand);
    if (!one) {
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "it has %d bands, and heights need one; pick it with gdal_translate -b 1",
                          count);
    }
    return !GDALGetRasterColorTable(GDALGetRasterBand(dataset, 1)) ||
           weald_fail(error, WEALD_ERROR_INPUT,
                      "it holds a palette's colours, not heights; export it as grey");
}

/* Reads whole rows of blocks and drops each from GDAL's cache, so that no second copy builds up. */
static bool read_band(const weald_reading *reading, GDALRasterBandH band, weald_error *error) {
    weald_grid *grid = &reading->terrain->heights;
    int block_columns;
    int strip;
    GDALGetBlockSize(band, &block_columns, &strip);
    strip = weald_min(weald_max(strip, 256), grid->rows);
    GDALRasterBandH mask = GDALGetMaskBand(band);
    uint8_t *present = weald_allocate((size_t)strip * grid->columns, 1, error);
    bool going = present != NULL;
    for (int row = 0; going && row < grid->rows; row += strip) {
        int rows = weald_min(strip, grid->rows - row);
        float *values = weald_grid_at(grid, 0, row);
        going = (GDALRasterIO(band, GF_Read, 0, row, grid->columns, rows, values, grid->columns,
                              rows, GDT_Float32, 0, 0) == CE_None &&
                 GDALRasterIO(mask, GF_Read, 0, row, grid->columns, rows, present, grid->columns,
                              rows, GDT_Byte, 0, 0) == CE_None) ||
                gdal_failed(error);
        for (size_t cell = 0; going && cell < (size_t)rows * grid->columns; cell++) {
            values[cell] = present[cell] ? values[cell] : NAN;
        }
        GDALFlushRasterCache(band);
        going = going && weald_progress(reading->context, "reading",
                                        (double)(row + rows) / grid->rows, error);
    }
    free(present);
    return going;
}

static bool is_usual_no_data(float value) {
    return value == -9999 || value == -99999 || value == -32768 || value == -32767 ||
           fabsf(value) > 1e38F;
}

static void convert_to_metres(const weald_reading *reading, GDALDatasetH dataset) {
    weald_grid *grid = &reading->terrain->heights;
    GDALRasterBandH band = GDALGetRasterBand(dataset, 1);
    double unit = weald_gis_height_unit(reading, dataset);
    double scale = GDALGetRasterScale(band, NULL) * unit;
    double offset = GDALGetRasterOffset(band, NULL) * unit;
    float undeclared = 0;
    for (size_t cell = 0; cell < weald_grid_cells(grid); cell++) {
        float value = grid->values[cell];
        undeclared = is_usual_no_data(value) ? value : undeclared;
        grid->values[cell] = is_usual_no_data(value) ? NAN : (float)(value * scale + offset);
    }
    if (undeclared != 0) {
        weald_note(reading->context,
                   "%s: cells of %g are read as missing, though the file does not declare it",
                   reading->path, undeclared);
    }
}

/* A TIFF of unsigned integers that does not place itself is an image like any other. */
static int white_level_of(const weald_reading *reading, GDALRasterBandH band) {
    GDALDataType type = GDALGetRasterDataType(band);
    if (reading->terrain->georeference.known || (type != GDT_Byte && type != GDT_UInt16)) {
        return 0;
    }
    return type == GDT_Byte ? UINT8_MAX : UINT16_MAX;
}

static bool read_dataset(weald_reading *reading, GDALDatasetH dataset, weald_error *error) {
    if (!check_bands(dataset, error)) {
        return false;
    }
    GDALRasterBandH band = GDALGetRasterBand(dataset, 1);
    if (!weald_reading_allocate(reading, GDALGetRasterXSize(dataset), GDALGetRasterYSize(dataset),
                                error) ||
        !read_band(reading, band, error) || !weald_gis_place(reading, dataset, error)) {
        return false;
    }
    reading->white_level = white_level_of(reading, band);
    if (!reading->white_level) {
        convert_to_metres(reading, dataset);
    }
    return true;
}

/* libtiff only warns of a tag that lies past the file's end, and goes on without it: the heights
 * would then lose their place or their unit. */
static void watch_for_lost_tags(CPLErr level, CPLErrorNum number, const char *message) {
    (void)level, (void)number;
    *(bool *)CPLGetErrorHandlerUserData() |= strstr(message, "IO error") != NULL;
}

static bool read_with(weald_reading *reading, const char *name, const char *driver,
                      const char *option, weald_error *error) {
    bool lost_tags = false;
    weald_gis_begin();
    CPLPushErrorHandlerEx(watch_for_lost_tags, &lost_tags);
    GDALDatasetH dataset =
        GDALOpenEx(name, GDAL_OF_RASTER | GDAL_OF_READONLY, (const char *[]){driver, NULL},
                   (const char *[]){option, NULL}, NULL);
    bool read = dataset ? read_dataset(reading, dataset, error) : gdal_failed(error);
    if (dataset) {
        GDALClose(dataset);
    }
    CPLPopErrorHandler();
    weald_gis_end();
    return lost_tags ? weald_cut_short(error) : read;
}

bool weald_read_tiff(weald_reading *reading, weald_error *error) {
    char path[PATH_MAX];
    if (!realpath(reading->path, path) || strncmp(path, "/vsi", strlen("/vsi")) == 0) {
        return weald_fail(error, WEALD_ERROR_INPUT, "not a local file; copy it to a plain folder");
    }
    return read_with(reading, path, "GTiff", NULL, error);
}

/* Shows GDAL a text as a file in its memory, until that name is unlinked. */
static void lend_text(const char *name, char *text) {
    VSILFILE *file = VSIFileFromMemBuffer(name, (GByte *)text, strlen(text), false);
    if (file) {
        VSIFCloseL(file);
    }
}

/* Leaves `*text` NULL if the grid has no .prj file beside it. */
static bool read_projection(const weald_reading *reading, char **text, weald_error *error) {
    weald_path lower = weald_path_format("%s", CPLResetExtension(reading->path, "prj"));
    weald_path upper = weald_path_format("%s", CPLResetExtension(reading->path, "PRJ"));
    const char *path = weald_file_exists(lower.text) ? lower.text : upper.text;
    if (!weald_file_exists(path)) {
        return true;
    }
    *text = weald_text_read(path, LARGEST_PROJECTION, reading->context, error);
    return *text != NULL;
}

static bool read_texts(weald_reading *reading, char *grid, char *projection, weald_error *error) {
    weald_path grid_name = weald_path_format("/vsimem/weald-%p.asc", (void *)grid);
    weald_path projection_name = weald_path_format("/vsimem/weald-%p.prj", (void *)grid);
    lend_text(grid_name.text, grid + strspn(grid, " \t\n"));
    if (projection) {
        lend_text(projection_name.text, projection);
    }
    bool read = read_with(reading, grid_name.text, "AAIGrid", "DATATYPE=Float64", error);
    VSIUnlink(grid_name.text);
    VSIUnlink(projection_name.text);
    if (read && projection && !reading->terrain->georeference.system) {
        weald_note(reading->context, "%s: its .prj file is not understood, so it is ignored",
                   reading->path);
    }
    if (read) {
        weald_doubt_open_end(reading, grid);
    }
    return read;
}

/* GDAL is given the decoded text, since it knows no byte-order mark and no UTF-16. */
bool weald_read_ascii_grid(weald_reading *reading, weald_error *error) {
    char *grid = weald_text_read(reading->path, WEALD_LARGEST_TEXT, reading->context, error);
    char *projection = NULL;
    bool read = grid && weald_check_ascii_grid(grid, error) &&
                read_projection(reading, &projection, error) &&
                read_texts(reading, grid, projection, error);
    free(grid);
    free(projection);
    return read;
}
#else
bool weald_read_tiff(weald_reading *reading, weald_error *error) {
    (void)reading;
    return weald_fail(error, WEALD_ERROR_INPUT,
                      "this build has no GDAL, which the format needs; build with -DWEALD_GDAL=ON, "
                      "or give a 16-bit PNG");
}

bool weald_read_ascii_grid(weald_reading *reading, weald_error *error) {
    return weald_read_tiff(reading, error);
}
#endif
