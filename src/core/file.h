/* Reading files whole, and writing them so that a failure never harms an older one. */
#pragma once

#include "core/string.h"
#include "platform/files.h"

#include <stdio.h>

typedef struct {
    char text[WEALD_PATH_SIZE];
} weald_path;

WEALD_PRINTF(1) weald_path weald_path_format(const char *format, ...);

/* `name` in the folder of the file `neighbour`; an absolute `name` stays as it is. */
weald_path weald_path_beside(const char *neighbour, const char *name);

/* The same, for a name that the file `neighbour` holds. It may part folders as Windows does. */
weald_path weald_path_named_in(const char *neighbour, const char *name);

/* The reverse: `path` as seen from the folder of the file `neighbour`. */
weald_path weald_path_from(const char *neighbour, const char *path);

/* What follows the last slash. */
const char *weald_path_leaf(const char *path);

/* Where a symbolic link leads, whether or not a file is there. Any other path stays as it is. */
weald_path weald_path_target(const char *path);

/* Whether the name ends in `extension`, such as ".png", in any letter case. */
bool weald_has_extension(const char *path, const char *extension);

bool weald_file_exists(const char *path);

/* Changes whenever the file is saved; 0 while it is absent. */
uint64_t weald_file_version(const char *path);

typedef struct {
    unsigned char *data; /* Followed by a zero byte. The caller frees it. */
    size_t size;
} weald_bytes;

/* Refuses a file of more than `limit` bytes. */
bool weald_file_read(const char *path, size_t limit, weald_bytes *bytes, weald_error *error);

/* Makes the folder and its parents, where they are missing. */
bool weald_folder_make(const char *path, weald_error *error);

/* Sets the error from `errno`, and is false. */
bool weald_cannot_write(const char *path, weald_error *error);

/* ---- Writing: output.c ---- */

/* The lock on a temporary name. The system lifts it when its program ends, however that is. */
typedef struct {
    weald_path path;
    int handle; /* Negative if there is no lock. */
    int ticket; /* Among the unfinished files. */
} weald_output_lock;

/* A file being written under a temporary name. A device or pipe is written in place. */
typedef struct {
    FILE *stream;
    weald_path path;      /* As it was given. */
    weald_path target;    /* Where that leads. */
    weald_path temporary; /* Beside the target; empty if it is written in place. */
    weald_output_lock lock;
    int ticket; /* Among the unfinished files. */
} weald_output;

/* Refuses a read-only file, and a database that is in use. */
bool weald_output_open(weald_output *output, const char *path, weald_error *error);

/* If `complete`, and every write succeeded, gives the file its name and the older file's owner and
 * mode, and removes that one's sidecars. Otherwise removes it and is false; an incomplete file
 * leaves `error` as the caller set it. */
bool weald_output_close(weald_output *output, bool complete, weald_error *error);

/* Whether a file could be written there: for asking before long work. They leave nothing behind.
 * The second is for a folder that will be made if it is missing. */
bool weald_output_check(const char *path, weald_error *error);
bool weald_output_check_folder(const char *path, weald_error *error);
