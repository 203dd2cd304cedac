/* The terrain and its maps, as a command's arguments ask for them. */
#pragma once

#include "cli/command.h"

typedef struct {
    const char *path; /* NULL: the built-in valley. */
    weald_terrain_options terrain_options;
    weald_maps_options maps_options;
    weald_terrain *terrain;
    weald_maps *maps;
} cli_land;

/* Sets `land` to the defaults, and adds [TERRAIN] and the flags of terrain and water. */
void land_add_flags(cli_land *land, flag_set *flags);

/* Loads the terrain and computes its maps. Free `land` whether or not this succeeds. */
bool land_load(cli_land *land, invocation *call);
void land_free(cli_land *land);

/* The two halves of the above, for a command that needs the terrain but not its maps. */
void land_add_terrain_flags(cli_land *land, flag_set *flags);
bool land_load_terrain(cli_land *land, invocation *call);
