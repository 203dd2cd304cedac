/* Stand figures as a picture. */
#pragma once

#include "forest/stats/series.h"

/* Several years give a panel for each main figure, with a line for each species or, where there are
 * several zones, for each zone. One year gives the size classes, as bars stacked by species; or,
 * where there are several zones, a bar for each zone. */
bool weald_stats_plot_write(const weald_stats_series *series, const char *path,
                            const weald_context *context, weald_error *error);
