/* GDAL is optional. In a build without it, whatever needs it fails and says so. */
#pragma once

#include "core/error.h"

bool weald_gis_is_built(void);

/* Sets the error for an input that only GDAL could read, and is false. */
static inline bool weald_needs_gdal(weald_error *error) {
    return weald_fail(error, WEALD_ERROR_INPUT,
                      "this build has no GDAL, which the file needs; build with -DWEALD_GDAL=ON, "
                      "or give a 16-bit PNG");
}

/* The same, for an output. `alternative` is what the user could do instead. */
static inline bool weald_needs_gdal_to_write(const char *path, const char *alternative,
                                             weald_error *error) {
    return weald_fail(error, WEALD_ERROR_INPUT,
                      "%s: this build has no GDAL to write it; build with -DWEALD_GDAL=ON, or %s",
                      path, alternative);
}
