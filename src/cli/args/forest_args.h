/* The forest, as a command's arguments ask for it. */
#pragma once

#include "cli/args/terrain_args.h"
#include "forest/forest.h"

typedef struct {
    terrain_args terrain;
    weald_region region; /* Infinite unless --region is given. */
    weald_table *table;
    weald_forest *forest;
    weald_forest_options options; /* The forest's. */
} forest_args;

/* Sets `forest` to the defaults, and adds the terrain's flags, --species, --seed, --sampler,
 * those of time, and --region. */
void forest_args_add_flags(forest_args *forest, flag_set *flags);

/* Loads the scene, the table and the terrain, and makes the forest. Free `forest` whether or not
 * this succeeds. */
bool forest_args_load(forest_args *forest, invocation *call);
void forest_args_free(forest_args *forest);

/* The same, for a command that has called terrain_args_read_scene itself. */
bool forest_args_plant(forest_args *forest, invocation *call);

bool forest_args_check_region(weald_region asked, const weald_terrain *terrain, weald_error *error);
