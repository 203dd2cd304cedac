/* Loading a user's model (Perbet, section 4.1). */
#include "graph/shapes/plugin.h"

#include "core/file.h"

#include <dlfcn.h>
#include <errno.h>
#include <link.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

static const size_t LARGEST_LIBRARY = (size_t)1 << 30; /* Bytes. */

/* The loader crashes on a library that is cut short, as one is while its linker runs. A linker
 * puts the table of sections last. */
static bool check_whole(const weald_bytes *file, weald_error *error) {
    if (file->size < SELFMAG || memcmp(file->data, ELFMAG, SELFMAG) != 0) {
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "not a shared library; build one with 'cc -shared -fPIC'");
    }
    ElfW(Ehdr) header = {.e_shoff = sizeof header};
    if (file->size >= sizeof header) {
        memcpy(&header, file->data, sizeof header);
    }
    size_t table = (size_t)header.e_shnum * header.e_shentsize;
    return (header.e_shoff <= file->size && table <= file->size - header.e_shoff) ||
           weald_fail(error, WEALD_ERROR_INPUT, "the library is cut short; build it again");
}

static bool open_copy(weald_plugin *plugin, const weald_bytes *file, weald_error *error) {
    int copy = memfd_create("weald-model", MFD_CLOEXEC);
    if (copy < 0 || write(copy, file->data, file->size) != (ssize_t)file->size) {
        weald_error_set(error, WEALD_ERROR_SYSTEM, "cannot copy it: %s", strerror(errno));
    } else {
        /* The loader knows a library by this name, so the descriptor stays open with it. */
        weald_path name = weald_path_format("/proc/self/fd/%d", copy);
        plugin->library = dlopen(name.text, RTLD_NOW | RTLD_LOCAL);
        if (plugin->library) {
            plugin->copy = copy;
            return true;
        }
        const char *cause = dlerror();
        size_t length = strlen(name.text);
        cause += strncmp(cause, name.text, length) == 0 ? length + strlen(": ") : 0;
        weald_error_set(error, WEALD_ERROR_INPUT, "cannot load it: %s; mend it and build it again",
                        cause);
    }
    if (copy >= 0) {
        close(copy);
    }
    return false;
}

static bool find_shape(weald_plugin *plugin, weald_error *error) {
    const weald_shape *shape = plugin->shape = dlsym(plugin->library, "weald_user_shape");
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
    bool loaded =
        check_whole(&file, error) && open_copy(plugin, &file, error) && find_shape(plugin, error);
    free(file.data);
    if (!loaded) {
        weald_error_locate(error, "%s", path);
        weald_plugin_unload(plugin);
    }
    return loaded;
}

void weald_plugin_unload(weald_plugin *plugin) {
    if (plugin->library) {
        dlclose(plugin->library);
        close(plugin->copy);
    }
    *plugin = (weald_plugin){0};
}
