/* One band of an open dataset as a terrain's or a mask's values, a row at a time. */
#pragma once

#include "gis/dataset.h"
#include "terrain/cut.h"

typedef struct {
    const weald_dataset *dataset;
    const weald_band *band;
    weald_window window; /* With its rows counted as the file has them. */
    float given_no_data; /* From the user, beside the file's own; or NaN. */
    double *numbers;
    bool is_in_units; /* If so, the rest applies. */
    double scale, offset;
    double undeclared; /* The last usual mark of a missing cell that was met, or 0. */
} weald_band_reader;

/* End `self` whether or not this succeeds. */
bool weald_band_begin(weald_band_reader *self, const weald_dataset *dataset, const weald_band *band,
                      weald_window window, weald_error *error);
void weald_band_end(weald_band_reader *self);

/* Writes a row of the window, with NaN where it is missing. `user` is the reader. */
bool weald_band_read_row(void *user, int row, float *values, weald_error *error);
