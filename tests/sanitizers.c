/* Linked into everything that opens a display in a sanitized build, so that the leaks which are
 * reported are ours. */
#include <dlfcn.h>
#include <link.h>
#include <string.h>

const char *__lsan_default_suppressions(void); /* NOLINT(bugprone-reserved-identifier) */

const char *__lsan_default_suppressions(void) { /* NOLINT(bugprone-reserved-identifier) */
    return "leak:libdbus-1\n";
}

/* What Mesa's globals hold would seem lost once it was unloaded, so only users' models are. */
int dlclose(void *handle) {
    static const char model_prefix[] = "/proc/self/fd/";
    const struct link_map *library = handle;
    int (*unload)(void *);
    *(void **)&unload = dlsym(RTLD_NEXT, "dlclose");
    return strncmp(library->l_name, model_prefix, strlen(model_prefix)) == 0 ? unload(handle) : 0;
}
