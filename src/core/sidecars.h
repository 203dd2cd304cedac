/* The files that other programs keep beside a raster or a database. They describe its contents, so
 * they must go when it is replaced: GDAL would show old overviews, and SQLite would play an old
 * journal into the new database. */
#pragma once

#include "core/error.h"

/* Refuses a GeoPackage that SQLite has locked, as it does for as long as it uses a -wal file. */
bool weald_sidecars_check(const char *path, weald_error *error);

/* Removes those beside `path` and, if that is a link, those beside the file that it leads to. */
bool weald_sidecars_remove(const char *path, weald_error *error);
