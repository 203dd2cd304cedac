/* Plants as points for a GIS, written as they come. Both fail in a build without GDAL. */
#pragma once

#include "forest/forest.h"
#include "forest/plant_counts.h"

/* Each plants `region` into the file, and adds the plants to `counts`. */

/* In the terrain's reference system; without one, in Weald's own coordinates. */
bool weald_geopackage_write(const weald_forest *forest, weald_region region, const char *path,
                            weald_plant_counts counts, const weald_context *context,
                            weald_error *error);

/* In WGS 84, as RFC 7946 demands; so the terrain must be on Earth. */
bool weald_geojson_write(const weald_forest *forest, weald_region region, const char *path,
                         weald_plant_counts counts, const weald_context *context,
                         weald_error *error);
