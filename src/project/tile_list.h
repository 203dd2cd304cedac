/* A scene's further tiles, as its file lists them: names from the folder of its first terrain file,
 * with | between them. */
#pragma once

#include "project/scene.h"

/* The first file becomes the scene's terrain, and later ones its tiles. If that cannot be, returns
 * what was expected; otherwise NULL. */
const char *weald_scene_add_terrain_file(weald_scene *scene, const char *path);

/* Loads the scene's terrain file, with its tiles if it has any. */
weald_terrain *weald_scene_load_files(const weald_scene *scene, const weald_context *context,
                                      weald_error *error);
