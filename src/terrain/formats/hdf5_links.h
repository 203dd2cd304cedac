/* netCDF-4 is HDF5, in which a variable may take its values from any other file. */
#pragma once

#include "core/error.h"

/* Refuses a file that has such a variable or link, or that does not open. Needs WEALD_GDAL. */
bool weald_check_hdf5_links(const char *path, weald_error *error);
