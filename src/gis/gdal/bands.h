/* The bands of a dataset that GDAL has opened. */
#pragma once

#include "gis/dataset.h"

/* Fills in what `dataset` says of its bands, from its handle. The caller frees the palette. */
bool weald_describe_bands(weald_dataset *dataset, weald_error *error);

/* Sets the error from GDAL's last, and is false. */
bool weald_gdal_cannot_read(weald_error *error);
