/* From what a raster says of its place and units to a terrain's georeference, in metres. */
#pragma once

#include "gis/dataset.h"
#include "terrain/formats/readers.h"

/* Where a raster lies, and in what units. */
typedef struct {
    weald_crs crs;      /* The header's, or that of a .prj file. It may have no handle. */
    bool owns_crs;      /* It is the .prj file's. */
    double given_size;  /* Metres a cell, which the options give in place of a guess; or 0. */
    double height_unit; /* Metres, if an ArcInfo .prj file says; or 0. */
    bool is_in_degrees;
    bool south_first;
} weald_raster_placement;

/* Sets the terrain's shape and, if the header or a .prj file has them, its georeference and its
 * cell size. If the first row is south, the georeference is that of the rows turned round. Free the
 * placement whether or not this succeeds. */
bool weald_place_raster(weald_loaded_raster *reading, const weald_raster_header *header,
                        weald_raster_placement *placement, weald_error *error);
void weald_placement_free(weald_raster_placement *placement);

/* Metres in one unit of the heights. `declared` is the raster's name for it, and may be empty. */
double weald_height_unit(const weald_loaded_raster *reading, const char *declared,
                         const weald_raster_placement *placement);

/* ---- cell_size.c ---- */

/* Sets the cell size and north from the georeference. They are the middle's, so a crop changes
 * them. */
void weald_measure_cells(weald_terrain *terrain, const weald_raster_placement *placement);

/* Warns if one cell size and one north do not describe the terrain well. */
void weald_note_distortion(const weald_loaded_raster *reading,
                           const weald_raster_placement *placement);
