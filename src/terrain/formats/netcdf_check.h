/* The netCDF library reads zeros past the end of a classic file, and says nothing. */
#pragma once

#include "core/error.h"

/* Refuses a classic or 64-bit offset file that ends before its last variable does. */
bool weald_check_netcdf_length(const char *path, weald_error *error);
