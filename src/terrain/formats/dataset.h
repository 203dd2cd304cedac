/* Rasters that GDAL has opened. Include it only where WEALD_GDAL is 1. */
#pragma once

#include "terrain/formats/readers.h"
#include "terrain/gis.h"

#include <ogr_srs_api.h>

#define WEALD_WORLD_FILES                                                                          \
    ".wld", ".tfw", ".tifw", ".blw", ".pgw", ".pngw", ".jgw", ".jpgw", ".jpegw"

typedef struct {
    const char *name;       /* For GDAL: a local name, or one in its memory. */
    const char *drivers[3]; /* No other may open it. */
    const char *option;
    const char *mend;    /* If it will not open. NULL: it is damaged or cut short. */
    bool is_only_placed; /* Another reader decodes its cells. */
} weald_gis_source;

/* Opens the source, with no other files than the reading's own side files, and reads it. */
bool weald_read_source(weald_loaded_raster *reading, weald_gis_source source, weald_error *error);

/* The same, for bytes that GDAL sees as a file in its memory. */
bool weald_read_lent(weald_loaded_raster *reading, weald_gis_source source, void *bytes,
                     size_t size, weald_error *error);

bool weald_read_dataset(weald_loaded_raster *reading, GDALDatasetH dataset, weald_error *error);
bool weald_place_dataset(weald_loaded_raster *reading, GDALDatasetH dataset, weald_error *error);

/* Hands the dataset to the reading's visitor. The terrain has its shape and georeference. */
bool weald_visit_dataset(const weald_loaded_raster *reading, GDALDatasetH dataset, bool south_first,
                         weald_error *error);

/* Whether a mask's palette only spells greys. A map's may also be a legend, unless each index is
 * its own grey. */
bool weald_palette_is_picture(GDALColorTableH palette, bool is_placed);

/* Sets the error from GDAL's last, and is false. */
bool weald_gdal_failed(weald_error *error);

/* Where a dataset lies, and in what units. */
typedef struct {
    OGRSpatialReferenceH system; /* Or NULL. The caller releases it. */
    double given_size;  /* Metres a cell, which the options give in place of a guess; or 0. */
    double height_unit; /* Metres, if an ArcInfo .prj file says; or 0. */
    bool is_in_degrees;
    bool south_first;
} weald_siting;

/* Sets the terrain's shape and, if the dataset or a .prj file has them, its georeference and its
 * cell size. If the first row is south, the georeference is that of the rows turned round. */
bool weald_gis_place(weald_loaded_raster *reading, GDALDatasetH dataset, weald_siting *placement,
                     weald_error *error);

/* Sets the cell size and north from the georeference. They are the middle's, so a crop changes
 * them. */
void weald_gis_measure_cells(weald_terrain *terrain, const weald_siting *placement);

/* Warns if one cell size and one north do not describe the terrain well. */
void weald_gis_note_distortion(const weald_loaded_raster *reading, const weald_siting *placement);

/* Metres in one unit of a netCDF file's x axis; NaN if that names no unit of length. */
double weald_gis_axis_unit(GDALDatasetH dataset);

/* Metres in one unit of the band's heights. */
double weald_gis_height_unit(const weald_loaded_raster *reading, GDALRasterBandH band,
                             const weald_siting *placement);
