/* One small terrain, saved in each format. */
#pragma once

#include "core/file.h"
#include "terrain/terrain.h"

enum { SAMPLE_COLUMNS = 7, SAMPLE_ROWS = 5, SAMPLE_CELLS = SAMPLE_COLUMNS * SAMPLE_ROWS };

/* A whole number from 0 to 255, in metres or greys. No turn or mirror leaves it the same. */
int sample_height(int column, int row);

/* Options under which a grey is a metre, and cells are 10 m, as the GIS samples' are. */
weald_terrain_options sample_options(void);

/* The samples are numbered from 0, and written to the scratch folder. Empty past the last. */
weald_path sample_write(int index);

/* Writes the sample that has this file name. */
weald_path sample_named(const char *name);

/* A classic netCDF file of two variables in two records, but no grid. Its last byte is a value's.
 */
weald_path sample_netcdf_records(void);

/* The text of a virtual raster that joins the sample's three western columns to its four eastern
 * ones. `extra` goes into the second source. */
weald_string sample_vrt(const char *west, const char *east, const char *extra);

bool sample_is_intact(const weald_terrain *terrain);

#if WEALD_GDAL
/* Runs GDAL's translator, with arguments as for gdal_translate, and returns the new file's path. */
weald_path sample_translate(const char *from, const char *name, const char *arguments);
#endif
