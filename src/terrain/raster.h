/* Any file that Weald reads as a terrain, opened for its plain numbers, as a mask is. */
#pragma once

#include "terrain/cut.h"

typedef struct {
    int columns, rows;
    int block_columns, block_rows; /* Cells that are stored together, and cheap to read so. */
    weald_georeference georeference;
    int white;        /* If the numbers are an image's greys, that of white; otherwise 0. */
    bool has_palette; /* Whose indices the numbers are. */
    bool has_colours; /* Whose brightness the numbers are; known for the cells read so far. */
    void *source;
    /* Writes a run of one row: its numbers, NaN where missing, and their opacities from 0 to 1. */
    bool (*read)(void *source, weald_run run, float *values, float *opacities, weald_error *error);
} weald_raster;

typedef struct weald_raster_visitor {
    /* The raster lasts only for the call. */
    bool (*visit)(void *user, const weald_raster *raster, weald_error *error);
    void *user;
    bool wants_indices; /* Of any palette, even one that only spells a picture's greys. */
} weald_raster_visitor;

/* A file that GDAL opens is decoded only where the visitor reads it. Errors name the file. */
bool weald_raster_visit(const char *path, const weald_raster_visitor *visitor,
                        const weald_context *context, weald_error *error);
