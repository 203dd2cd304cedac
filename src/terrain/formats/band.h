/* One band of an open dataset, a row at a time. Include it only where WEALD_GDAL is 1. */
#pragma once

#include "terrain/cut.h"

#include <gdal.h>

typedef struct {
    GDALRasterBandH band;
    GDALRasterBandH mask; /* Or NULL. */
    weald_window window;  /* With its rows counted as the file has them. */
    double no_data;       /* NaN if none is declared. */
    float given_no_data;  /* A second one, from the user. */
    bool has_given_no_data;
    bool is_signed_byte;
    double *numbers;
    uint8_t *presence;
    bool is_in_units; /* If so, the rest applies. */
    double scale, offset;
    double undeclared; /* The last usual mark of a missing cell that was met, or 0. */
} weald_band_reader;

/* End `self` whether or not this succeeds. */
bool weald_band_begin(weald_band_reader *self, GDALRasterBandH band, weald_window window,
                      weald_error *error);
void weald_band_end(weald_band_reader *self);

/* Writes a row of the window, with NaN where it is missing. `user` is the reader. */
bool weald_band_read_row(void *user, int row, float *values, weald_error *error);

bool weald_band_has_units(GDALRasterBandH band);

/* 0 unless the band's numbers are an image's. */
int weald_band_white(GDALRasterBandH band);

/* Of a band counted from 1; undefined past the last. */
GDALColorInterp weald_band_meaning(GDALDatasetH dataset, int band);
