/* The scene, its terrain and its maps, as a command's arguments ask for them. */
#pragma once

#include "cli/command.h"
#include "project/scene.h"

typedef struct {
    const char *operand; /* The first: a terrain, a scene, or NULL for the built-in valley. */
    weald_scene scene;   /* The flags' settings, over those of the operand. */
    weald_terrain *terrain;
    weald_maps *maps;
} terrain_args;

/* Sets `terrain` to the defaults, and adds [TERRAIN] and the flags of terrain and water. */
void terrain_args_add_flags(terrain_args *terrain, flag_set *flags);

/* Adds the flag of a scene's setting: --cell-size for cell_size. */
void terrain_args_add_setting(terrain_args *terrain, flag_set *flags, const char *name,
                              const char *value, const char *help);

/* After the flags are parsed, and before what follows: completes the scene from the operand, and
 * gives the call the scene's code page. Free `terrain` whether or not this succeeds. */
bool terrain_args_read_scene(terrain_args *terrain, invocation *call);

/* Loads the terrain and computes its maps. */
bool terrain_args_load(terrain_args *terrain, invocation *call);
void terrain_args_free(terrain_args *terrain);

/* For a command that needs the terrain but not its maps. */
void terrain_args_add_terrain_flags(terrain_args *terrain, flag_set *flags);
bool terrain_args_load_terrain(terrain_args *terrain, invocation *call);
