/* Loading a user's model (Perbet, section 4.1). */
#include "graph/shapes/plugin.h"

#include "core/file.h"

#include <stdlib.h>

static const size_t LARGEST_LIBRARY = (size_t)1 << 30; /* Bytes. */

static bool load_copy(weald_plugin *plugin, const weald_bytes *file, weald_error *error) {
    const char *cause = NULL;
    switch (weald_shared_library_load(&plugin->library, file->data, file->size, &cause)) {
    case WEALD_LIBRARY_FOREIGN:
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "not a shared library; build one with 'cc -shared -fPIC'");
    case WEALD_LIBRARY_CUT_SHORT:
        return weald_fail(error, WEALD_ERROR_INPUT, "the library is cut short; build it again");
    case WEALD_LIBRARY_NOT_COPIED:
        return weald_fail(error, WEALD_ERROR_SYSTEM, "cannot copy it: %s", cause);
    case WEALD_LIBRARY_REFUSED:
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "cannot load it: %s; mend it and build it again", cause);
    case WEALD_LIBRARY_LOADED: break;
    }
    return true;
}

static bool find_shape(weald_plugin *plugin, weald_error *error) {
    const weald_shape *shape = plugin->shape =
        weald_shared_library_symbol(&plugin->library, "weald_user_shape");
    if (!shape) {
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "it holds no model; define 'const weald_shape weald_user_shape'");
    }
    return (shape->tolerance > 0 && shape->tolerance < 1e6) ||
           weald_fail(error, WEALD_ERROR_INPUT,
                      "its shape has a tolerance of %g; give it a few pixels", shape->tolerance);
}

bool weald_plugin_load(weald_plugin *plugin, const char *path, weald_error *error) {
    *plugin = (weald_plugin){0};
    weald_bytes file;
    if (!weald_file_read(path, LARGEST_LIBRARY, &file, error)) {
        return false;
    }
    bool loaded = load_copy(plugin, &file, error) && find_shape(plugin, error);
    free(file.data);
    if (!loaded) {
        weald_error_locate(error, "%s", path);
        weald_plugin_unload(plugin);
    }
    return loaded;
}

void weald_plugin_unload(weald_plugin *plugin) {
    weald_shared_library_unload(&plugin->library);
    plugin->shape = NULL;
}
