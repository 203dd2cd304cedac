/* A user's model, as a shared library. */
#pragma once

#include "platform/shared_library.h"
#include "weald.h"

/* It starts as {0}. */
typedef struct {
    const weald_shape *shape;
    weald_shared_library library;
} weald_plugin;

/* Loads a private copy, so that the file may be rebuilt while this one runs. The library's code
 * runs with the user's rights: `path` must come from the user, never from a data file. */
bool weald_plugin_load(weald_plugin *plugin, const char *path, weald_error *error);
void weald_plugin_unload(weald_plugin *plugin);
