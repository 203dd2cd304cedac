/* The forest, as a command's arguments ask for it. */
#pragma once

#include "cli/land.h"

typedef struct {
    cli_land land;
    const char *table_path;
    weald_forest_options options;
    weald_region region; /* Infinite unless --region is given. */
    weald_table *table;
    weald_forest *forest;
} cli_woods;

/* Sets `woods` to the defaults, and adds the land's flags, --species, --seed, --sampler and
 * --region. */
void woods_add_flags(cli_woods *woods, flag_set *flags);

/* Loads the table, then the land, and makes the forest. Free `woods` whether or not this succeeds.
 */
bool woods_load(cli_woods *woods, invocation *call);
void woods_free(cli_woods *woods);
