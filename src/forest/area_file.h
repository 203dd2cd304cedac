/* The polygons of a vector file, laid on a terrain. */
#pragma once

#include "gis/polygons.h"

/* As weald_polygons_read, but in the terrain's metres. A file with no reference system is taken to
 * be in the terrain's. Free `layer` whether or not this succeeds. */
bool weald_area_file_read(weald_polygon_layer *layer, const char *path,
                          weald_polygon_grouping grouping, const weald_terrain *terrain,
                          const weald_context *context, weald_error *error);

/* It borrows the feature's points. */
static inline weald_area weald_area_of(const weald_polygon_feature *feature) {
    return (weald_area){feature->points.items, feature->points.count, 0};
}
