/* Stand figures as a table. */
#pragma once

#include "forest/stats/series.h"

/* For each zone and year, a row for the whole stand, whose species is empty, and one for each
 * species. A figure that cannot be given is an empty cell. */
bool weald_stats_csv_write(const weald_stats_series *series, const char *path, weald_error *error);
