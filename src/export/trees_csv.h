/* Plants as CSV, written as they come. */
#pragma once

#include "forest/forest.h"
#include "forest/plant_counts.h"

/* Plants `region` into the file, and adds the plants to `counts`. */
bool weald_trees_csv_write(const weald_forest *forest, weald_region region, const char *path,
                           weald_plant_counts counts, const weald_context *context,
                           weald_error *error);
