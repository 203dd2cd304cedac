/* The forest, as a command's arguments ask for it. */
#pragma once

#include "cli/land.h"
#include "project/census.h"

typedef struct {
    cli_land land;
    weald_region region; /* Infinite unless --region is given. */
    weald_table *table;
    weald_forest *forest;
    weald_forest_options options; /* The forest's. */
} cli_woods;

/* Sets `woods` to the defaults, and adds the land's flags, --species, --seed, --sampler and
 * --region. */
void woods_add_flags(cli_woods *woods, flag_set *flags);

/* Loads the scene, the table and the land, and makes the forest. Free `woods` whether or not this
 * succeeds. */
bool woods_load(cli_woods *woods, invocation *call);
void woods_free(cli_woods *woods);

/* The same, for a command that has called land_read_scene itself. */
bool woods_plant(cli_woods *woods, invocation *call);

bool woods_check_region(weald_region asked, const weald_terrain *terrain, weald_error *error);

/* Says why each species that has no trees has none. */
void woods_note_absences(const cli_woods *woods, const weald_census *census,
                         const weald_context *context);
