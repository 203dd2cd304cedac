#include "platform/shared_library.h"

#include <dlfcn.h>
#include <errno.h>
#include <link.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

/* The loader crashes on a library that is cut short, as one is while its linker runs. A linker
 * puts the table of sections last. */
static bool is_whole(const void *bytes, size_t size) {
    ElfW(Ehdr) header;
    if (size < sizeof header) {
        return false;
    }
    memcpy(&header, bytes, sizeof header);
    size_t table = (size_t)header.e_shnum * header.e_shentsize;
    return header.e_shoff <= size && table <= size - header.e_shoff;
}

/* The loader knows a library by its name, so the descriptor must stay open while it is loaded. */
static void *open_descriptor(int descriptor, const char **cause) {
    char name[32];
    size_t length = snprintf(name, sizeof name, "/proc/self/fd/%d", descriptor);
    void *handle = dlopen(name, RTLD_NOW | RTLD_LOCAL);
    if (!handle) {
        *cause = dlerror();
        *cause += strncmp(*cause, name, length) == 0 ? length + strlen(": ") : 0;
    }
    return handle;
}

weald_library_result weald_shared_library_load(weald_shared_library *library, const void *bytes,
                                               size_t size, const char **cause) {
    *library = (weald_shared_library){0};
    if (size < SELFMAG || memcmp(bytes, ELFMAG, SELFMAG) != 0) {
        return WEALD_LIBRARY_FOREIGN;
    }
    if (!is_whole(bytes, size)) {
        return WEALD_LIBRARY_CUT_SHORT;
    }
    int copy = memfd_create("weald-model", MFD_CLOEXEC);
    bool is_copied = copy >= 0 && write(copy, bytes, size) == (ssize_t)size;
    if (!is_copied) {
        *cause = strerror(errno);
    } else {
        library->handle = open_descriptor(copy, cause);
    }
    if (library->handle) {
        library->copy = copy;
        return WEALD_LIBRARY_LOADED;
    }
    if (copy >= 0) {
        close(copy);
    }
    return is_copied ? WEALD_LIBRARY_REFUSED : WEALD_LIBRARY_NOT_COPIED;
}

void weald_shared_library_unload(weald_shared_library *library) {
    if (library->handle) {
        dlclose(library->handle);
        close(library->copy);
    }
    *library = (weald_shared_library){0};
}

const void *weald_shared_library_symbol(const weald_shared_library *library, const char *name) {
    return dlsym(library->handle, name);
}

const char *weald_own_library_path(void) {
    static const char name[] = "libweald.so";
    Dl_info owner;
    return dladdr(name, &owner) && strstr(owner.dli_fname, name) ? owner.dli_fname : NULL;
}
