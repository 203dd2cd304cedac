/* Where a raster's cells lie on a map. */
#pragma once

#include "weald.h"

typedef struct {
    bool known;          /* Whether the file placed itself. */
    double transform[6]; /* From column and row to the file's coordinates, as in GDAL. */
    char *system;        /* The reference system as WKT, or NULL. */
} weald_georeference;

typedef struct {
    const weald_grid *grid;
    const weald_georeference *place;
} weald_placed_grid;

/* Where a column and a row, which may be fractions, lie in the file's coordinates. */
void weald_georeference_apply(const weald_georeference *place, double column, double row,
                              double map[2]);

/* Whether columns run along x and rows against y, as a loaded terrain's do. */
bool weald_georeference_is_upright(const weald_georeference *place);

/* A cell's size along x and y in the file's units, once it is upright. */
void weald_georeference_cell(const weald_georeference *place, double size[2]);
