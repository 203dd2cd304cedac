/* The scene, its terrain and its maps, as a command's arguments ask for them. */
#pragma once

#include "cli/command.h"
#include "project/scene.h"

typedef struct {
    const char *operand; /* The first: a terrain, a scene, or NULL for the built-in valley. */
    weald_scene scene;   /* The flags' settings, over those of the operand. */
    weald_terrain *terrain;
    weald_maps *maps;
} cli_land;

/* Sets `land` to the defaults, and adds [TERRAIN] and the flags of terrain and water. */
void land_add_flags(cli_land *land, flag_set *flags);

/* Adds the flag of a scene's setting: --cell-size for cell_size. */
void land_add_setting(cli_land *land, flag_set *flags, const char *name, const char *value,
                      const char *help);

/* After the flags are parsed, and before what follows: completes the scene from the operand, and
 * gives the call the scene's code page. Free `land` whether or not this succeeds. */
bool land_read_scene(cli_land *land, invocation *call);

/* Loads the terrain and computes its maps. */
bool land_load(cli_land *land, invocation *call);
void land_free(cli_land *land);

/* For a command that needs the terrain but not its maps. */
void land_add_terrain_flags(cli_land *land, flag_set *flags);
bool land_load_terrain(cli_land *land, invocation *call);
