/* Loading a shared library from a private copy, so that its file can be built again meanwhile. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* Starts as {0}. */
typedef struct {
    void *handle;
    int copy; /* The descriptor of the copy. */
} weald_shared_library;

typedef enum {
    WEALD_LIBRARY_LOADED,
    WEALD_LIBRARY_FOREIGN, /* The bytes are no shared library. */
    WEALD_LIBRARY_CUT_SHORT,
    WEALD_LIBRARY_NOT_COPIED,
    WEALD_LIBRARY_REFUSED, /* By the system's loader. */
} weald_library_result;

/* For the last two results, `*cause` is the system's own words, until the next call. */
weald_library_result weald_shared_library_load(weald_shared_library *library, const void *bytes,
                                               size_t size, const char **cause);
void weald_shared_library_unload(weald_shared_library *library);

/* NULL if the library defines no such symbol. */
const void *weald_shared_library_symbol(const weald_shared_library *library, const char *name);

/* The path that libweald was loaded by; NULL if this code is a part of the program itself. */
const char *weald_own_library_path(void);
