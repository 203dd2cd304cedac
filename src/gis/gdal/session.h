/* What all uses of GDAL share. This folder is built only with GDAL, and no other includes its
 * headers. */
#pragma once

#include "core/file.h"

#include <gdal.h>

/* Between these, GDAL has the drivers that Weald uses, and on this thread it prints nothing and
 * fetches nothing. They may nest. */
void weald_gis_begin(void);
void weald_gis_end(void);

/* A name for `path` that GDAL cannot take for a virtual source or a connection string. */
weald_path weald_gis_local_name(const char *path);
