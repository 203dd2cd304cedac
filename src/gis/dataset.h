/* Rasters in: a file that GDAL has opened, described in plain fields and read a run at a time. */
#pragma once

#include "core/file.h"
#include "gis/crs.h"
#include "gis/georeference.h"

typedef enum {
    WEALD_DRIVER_TIFF,
    WEALD_DRIVER_PNG,
    WEALD_DRIVER_PNG_OR_JPEG,
    WEALD_DRIVER_WEBP,
    WEALD_DRIVER_SRTM,
    WEALD_DRIVER_USGS_DEM,
    WEALD_DRIVER_LABELLED, /* BIL, FLT or ENVI: bare numbers, with a .hdr file beside. */
    WEALD_DRIVER_ASCII_GRID,
    WEALD_DRIVER_NETCDF,
    WEALD_DRIVER_ERDAS,
    WEALD_DRIVER_DTED,
    WEALD_DRIVER_SAGA,
    WEALD_DRIVER_GEOPACKAGE,
    WEALD_DRIVER_BINARY_TERRAIN,
} weald_driver;

typedef struct {
    const char *path;    /* A local file. Only its own side files are opened with it. */
    weald_driver driver; /* No other may open it. */
    const char *mend;    /* What to say if it will not open. NULL: it is damaged or cut short. */
    /* One of these may stand for the file's content: its decoded text, or its cells as a TIFF. */
    char *text;
    weald_placed_grid cells;
} weald_dataset_source;

/* What a raster says of where it lies. */
typedef struct {
    int columns, rows;
    bool has_transform;
    double transform[6];   /* As in weald_georeference, but the first row may be south. */
    weald_crs crs;         /* The raster's own, which only one with a transform has. */
    const char *axis_unit; /* That which a netCDF file names for its x axis; or NULL. */
    bool has_latitudes;    /* A netCDF file names an axis's unit so. */
} weald_raster_header;

typedef struct {
    int number; /* From 1; 0 if there is no such band. */
    int white;  /* The greatest number, if the numbers could be an image's; otherwise 0. */
    bool is_complex;
    double scale, offset;
    const char *unit; /* May be empty. */
} weald_band;

static inline bool weald_band_has_units(const weald_band *band) {
    return band->unit[0] || band->scale != 1 || band->offset != 0;
}

typedef struct {
    uint16_t red, green, blue, alpha; /* From 0 to 255. */
} weald_palette_entry;

typedef struct {
    weald_palette_entry *entries; /* NULL if there is no palette. */
    int count;
} weald_palette;

/* NULL for an index that is NaN, or outside the palette. */
static inline const weald_palette_entry *weald_palette_at(weald_palette palette, double index) {
    return index >= 0 && index < palette.count ? &palette.entries[(int)index] : NULL;
}

typedef struct {
    void *handle;
    weald_driver driver;
    weald_raster_header header;
    int block_columns, block_rows; /* Cells that are stored together, and cheap to read so. */
    int band_count;
    weald_band bands[3]; /* The first three. */
    weald_band alpha;    /* The last band, if it holds opacities. */
    bool is_rgb;
    weald_palette palette; /* Of the first band. */
} weald_dataset;

typedef bool weald_dataset_visitor(void *user, const weald_dataset *dataset, weald_error *error);

/* Opens the source for the length of one call to `visit`. Of a file with several grids, it opens
 * the one whose name speaks of heights. Errors leave out the file's name. */
bool weald_dataset_visit(const weald_dataset_source *source, weald_dataset_visitor *visit,
                         void *user, weald_error *error);

typedef struct {
    const weald_dataset *dataset;
    int band;               /* Its number. */
    int column, row, count; /* Rows are counted as the file has them. */
} weald_band_run;

/* Writes the numbers as they are stored, with NaN where the file declares a cell missing. */
bool weald_dataset_read(weald_band_run run, double *numbers, weald_error *error);

/* netCDF-4 is HDF5, in which a variable may take its values from any other file. Refuses a file
 * that has such a variable or link, or that does not open. */
bool weald_check_hdf5_links(const char *path, weald_error *error);
