/* Plants as CSV, written as they come. */
#pragma once

#include "forest/forest.h"

/* Plants `region` into the file, and adds each species' plants to its entry of `counts`. */
bool weald_trees_csv_write(const weald_forest *forest, weald_region region, const char *path,
                           size_t *counts, const weald_context *context, weald_error *error);
