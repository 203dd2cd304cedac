#include "gis/gdal/bands.h"

#include "core/maths.h"
#include "core/memory.h"
#include "gis/read_errors.h"

#include <float.h>
#include <gdal.h>
#include <string.h>

bool weald_gdal_cannot_read(weald_error *error) {
    const char *detail = CPLGetLastErrorMsg();
    return CPLGetLastErrorNo() == CPLE_OutOfMemory
               ? weald_out_of_memory(error)
               : weald_fail(
                     error, WEALD_ERROR_INPUT,
                     "the file is damaged or cut short (GDAL: %.300s); copy or export it again",
                     detail[0] ? detail : "its header is not understood");
}

static const char *structure_of(GDALRasterBandH band, const char *key) {
    const char *value = GDALGetMetadataItem(band, key, "IMAGE_STRUCTURE");
    return value ? value : "";
}

static int white_of(GDALRasterBandH band) {
    GDALDataType type = GDALGetRasterDataType(band);
    long bits = strtol(structure_of(band, "NBITS"), NULL, 10);
    if ((type != GDT_Byte && type != GDT_UInt16) || structure_of(band, "PIXELTYPE")[0]) {
        return 0;
    }
    return (1 << (bits >= 1 && bits <= 16 ? bits : GDALGetDataTypeSizeBits(type))) - 1;
}

static weald_band describe_band(GDALDatasetH dataset, int number) {
    GDALRasterBandH band = GDALGetRasterBand(dataset, number);
    return (weald_band){.number = number,
                        .white = white_of(band),
                        .is_complex = GDALDataTypeIsComplex(GDALGetRasterDataType(band)),
                        .scale = GDALGetRasterScale(band, NULL),
                        .offset = GDALGetRasterOffset(band, NULL),
                        .unit = GDALGetRasterUnitType(band)};
}

static bool copy_palette(GDALColorTableH table, weald_palette *palette, weald_error *error) {
    palette->count = GDALGetColorEntryCount(table);
    palette->entries = weald_allocate(palette->count, sizeof *palette->entries, error);
    for (int i = 0; palette->entries && i < palette->count; i++) {
        const GDALColorEntry *entry = GDALGetColorEntry(table, i);
        palette->entries[i] = (weald_palette_entry){entry->c1, entry->c2, entry->c3, entry->c4};
    }
    return palette->entries != NULL;
}

bool weald_describe_bands(weald_dataset *dataset, weald_error *error) {
    int count = dataset->band_count = GDALGetRasterCount(dataset->handle);
    GDALRasterBandH first = GDALGetRasterBand(dataset->handle, 1);
    GDALRasterBandH last = GDALGetRasterBand(dataset->handle, count);
    GDALGetBlockSize(first, &dataset->block_columns, &dataset->block_rows);
    for (int i = 0; i < weald_min(count, WEALD_COUNT(dataset->bands)); i++) {
        dataset->bands[i] = describe_band(dataset->handle, i + 1);
    }
    if (count > 1 && GDALGetRasterColorInterpretation(last) == GCI_AlphaBand) {
        dataset->alpha = describe_band(dataset->handle, count);
    }
    dataset->is_rgb = count >= 3 && GDALGetRasterColorInterpretation(first) == GCI_RedBand;
    GDALColorTableH table = GDALGetRasterColorTable(first);
    return !table || copy_palette(table, &dataset->palette, error);
}

/* GDAL heeds an alpha band only if it is unsigned. To find another mask it opens the overviews, and
 * a file may name any other as those. */
static GDALRasterBandH mask_of(const weald_dataset *dataset, GDALRasterBandH band) {
    if (dataset->alpha.number) {
        return GDALGetRasterBand(dataset->handle, dataset->alpha.number);
    }
    bool names_overviews = GDALGetMetadataItem(dataset->handle, "OVERVIEW_FILE", "OVERVIEWS");
    return !names_overviews && GDALGetMaskFlags(band) & GMF_PER_DATASET ? GDALGetMaskBand(band)
                                                                        : NULL;
}

/* NaN if none is declared. */
static double no_data_of(GDALRasterBandH band) {
    int is_declared;
    double no_data = GDALGetRasterNoDataValue(band, &is_declared);
    if (GDALGetRasterDataType(band) == GDT_Float32 && fabs(no_data) <= FLT_MAX) {
        no_data = (float)no_data;
    }
    return is_declared ? no_data : NAN;
}

/* Drops each row of blocks from GDAL's cache once it is passed, so that no second copy builds up.
 */
static bool fetch(GDALRasterBandH band, weald_band_run run, void *cells, GDALDataType type,
                  weald_error *error) {
    int block_columns;
    int block_rows;
    GDALGetBlockSize(band, &block_columns, &block_rows);
    if (run.row % weald_max(block_rows, 256 / block_rows * block_rows) == 0) {
        GDALFlushRasterCache(band);
    }
    return GDALRasterIO(band, GF_Read, run.column, run.row, run.count, 1, cells, run.count, 1, type,
                        0, 0) == CE_None ||
           weald_gdal_cannot_read(error);
}

static bool apply_mask(GDALRasterBandH mask, weald_band_run run, double *numbers,
                       weald_error *error) {
    uint8_t *presence = weald_allocate(run.count, 1, error);
    bool is_read = presence && fetch(mask, run, presence, GDT_Byte, error);
    for (int i = 0; is_read && i < run.count; i++) {
        numbers[i] = presence[i] ? numbers[i] : NAN;
    }
    free(presence);
    return is_read;
}

bool weald_dataset_read(weald_band_run run, double *numbers, weald_error *error) {
    GDALRasterBandH band = GDALGetRasterBand(run.dataset->handle, run.band);
    GDALRasterBandH mask = mask_of(run.dataset, band);
    double no_data = no_data_of(band);
    bool is_signed_byte = strcmp(structure_of(band, "PIXELTYPE"), "SIGNEDBYTE") == 0;
    if (!fetch(band, run, numbers, GDT_Float64, error)) {
        return false;
    }
    for (int i = 0; i < run.count; i++) {
        double number = numbers[i] - (is_signed_byte && numbers[i] > INT8_MAX ? 256 : 0);
        numbers[i] = number == no_data ? NAN : number;
    }
    return !mask || apply_mask(mask, run, numbers, error);
}
