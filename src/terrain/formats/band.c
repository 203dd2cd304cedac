#include "terrain/terrain.h"

#if WEALD_GDAL
#include "core/memory.h"
#include "terrain/formats/band.h"
#include "terrain/formats/dataset.h"

#include <string.h>

static const char *structure_of(GDALRasterBandH band, const char *key) {
    const char *value = GDALGetMetadataItem(band, key, "IMAGE_STRUCTURE");
    return value ? value : "";
}

GDALColorInterp weald_band_meaning(GDALDatasetH dataset, int band) {
    return band <= GDALGetRasterCount(dataset)
               ? GDALGetRasterColorInterpretation(GDALGetRasterBand(dataset, band))
               : GCI_Undefined;
}

/* GDAL heeds an alpha band only if it is unsigned. To find another mask it opens the overviews, and
 * a file may name any other as those. */
static GDALRasterBandH mask_of(GDALRasterBandH band) {
    GDALDatasetH dataset = GDALGetBandDataset(band);
    int last = GDALGetRasterCount(dataset);
    if (last > 1 && weald_band_meaning(dataset, last) == GCI_AlphaBand) {
        return GDALGetRasterBand(dataset, last);
    }
    bool names_overviews = GDALGetMetadataItem(dataset, "OVERVIEW_FILE", "OVERVIEWS");
    return !names_overviews && GDALGetMaskFlags(band) & GMF_PER_DATASET ? GDALGetMaskBand(band)
                                                                        : NULL;
}

bool weald_band_begin(weald_band_reader *self, GDALRasterBandH band, weald_window window,
                      weald_error *error) {
    int is_declared;
    double no_data = GDALGetRasterNoDataValue(band, &is_declared);
    if (GDALGetRasterDataType(band) == GDT_Float32 && fabs(no_data) <= FLT_MAX) {
        no_data = (float)no_data;
    }
    *self = (weald_band_reader){.band = band,
                                .mask = mask_of(band),
                                .window = window,
                                .no_data = is_declared ? no_data : NAN,
                                .is_signed_byte =
                                    strcmp(structure_of(band, "PIXELTYPE"), "SIGNEDBYTE") == 0,
                                .numbers = weald_allocate(window.columns, sizeof(double), error),
                                .presence = weald_allocate(window.columns, 1, error)};
    return self->numbers && self->presence;
}

void weald_band_end(weald_band_reader *self) {
    free(self->numbers);
    free(self->presence);
}

/* Drops each row of blocks from GDAL's cache once it is passed, so that no second copy
 * builds up. */
static bool fetch(GDALRasterBandH band, weald_window window, int row, void *cells,
                  GDALDataType type) {
    int block_columns;
    int block_rows;
    GDALGetBlockSize(band, &block_columns, &block_rows);
    if ((window.row + row) % weald_max(block_rows, 256 / block_rows * block_rows) == 0) {
        GDALFlushRasterCache(band);
    }
    return GDALRasterIO(band, GF_Read, window.column, window.row + row, window.columns, 1, cells,
                        window.columns, 1, type, 0, 0) == CE_None;
}

bool weald_band_read_row(void *user, int row, float *values, weald_error *error) {
    weald_band_reader *self = user;
    if (!fetch(self->band, self->window, row, self->numbers, GDT_Float64) ||
        (self->mask && !fetch(self->mask, self->window, row, self->presence, GDT_Byte))) {
        return weald_gdal_failed(error);
    }
    for (int column = 0; column < self->window.columns; column++) {
        double number = self->numbers[column];
        number -= self->is_signed_byte && number > INT8_MAX ? 256 : 0;
        bool is_given = self->has_given_no_data && (float)number == self->given_no_data;
        if (number == self->no_data || is_given || (self->mask && !self->presence[column])) {
            number = NAN;
        } else if (self->is_in_units && weald_is_usual_no_data(number)) {
            self->undeclared = number;
            number = NAN;
        }
        values[column] = (float)(self->is_in_units ? number * self->scale + self->offset : number);
    }
    return true;
}

bool weald_band_has_units(GDALRasterBandH band) {
    return GDALGetRasterUnitType(band)[0] || GDALGetRasterScale(band, NULL) != 1 ||
           GDALGetRasterOffset(band, NULL) != 0;
}

int weald_band_white(GDALRasterBandH band) {
    GDALDataType type = GDALGetRasterDataType(band);
    long bits = strtol(structure_of(band, "NBITS"), NULL, 10);
    if ((type != GDT_Byte && type != GDT_UInt16) || structure_of(band, "PIXELTYPE")[0]) {
        return 0;
    }
    return (1 << (bits >= 1 && bits <= 16 ? bits : GDALGetDataTypeSizeBits(type))) - 1;
}
#endif
