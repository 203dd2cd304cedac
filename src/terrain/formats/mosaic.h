/* One terrain from several files. */
#pragma once

#include "core/memory.h"
#include "terrain/cut.h"
#include "terrain/formats/readers.h"

enum { WEALD_MOST_TILES = 100000 };

/* In cells, from a raster's north-west corner. */
typedef struct {
    double column, row, columns, rows;
} weald_rectangle;

typedef struct {
    char *path;
    weald_rectangle from; /* The part of the tile to take. Empty: all. */
    weald_rectangle to;   /* Where that lies in the mosaic. Empty: cell for cell, at its corner. */
    double no_data;       /* A stored number that is missing, beside the tile's own; or NaN. */
} weald_mosaic_tile;

typedef struct {
    int columns, rows;
    weald_georeference georeference;
    WEALD_LIST(weald_mosaic_tile) tiles; /* Where they overlap, the later one counts. */
    bool has_units;                      /* If so, these replace the tiles' own: */
    double scale, offset;
    char unit[32];
} weald_mosaic;

bool weald_mosaic_add(weald_mosaic *mosaic, const char *path, weald_mosaic_tile tile,
                      weald_error *error);
void weald_mosaic_free(weald_mosaic *mosaic);

/* Reads only the tiles that the crop touches, and holds only those of one row at a time. */
bool weald_read_mosaic(weald_loaded_raster *reading, const weald_mosaic *mosaic,
                       weald_error *error);
