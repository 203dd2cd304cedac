/* Stand figures on standard output. */
#pragma once

#include "cli/command.h"
#include "forest/stats/series.h"

/* One result is shown by species and by size class; several, with a line for each. */
void stats_print_table(const weald_stats_series *series);

/* One result is an object; with `as_rows`, the results are a list under the key "rows". */
bool stats_print_json(const weald_stats_series *series, bool as_rows, weald_error *error);
