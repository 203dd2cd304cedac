/* What C17 cannot ask of a file. A function that fails sets `errno`. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

enum { WEALD_PATH_SIZE = 4096 }; /* Bytes, with the final zero. */

typedef enum {
    WEALD_ENTRY_MISSING, /* Or out of reach: `errno` says which. */
    WEALD_ENTRY_FILE,
    WEALD_ENTRY_FOLDER,
    WEALD_ENTRY_SPECIAL, /* A device, a pipe, a socket, or a link that was not followed. */
} weald_entry_kind;

typedef struct {
    weald_entry_kind kind;
    uint64_t size;          /* Bytes. */
    uint64_t device, inode; /* Together they identify the file, under any of its names. */
    uint64_t modified;      /* Nanoseconds since 1970. */
} weald_file_status;

weald_file_status weald_status_of(const char *path);      /* Follows symbolic links. */
weald_file_status weald_status_of_link(const char *path); /* Does not follow the last one. */
weald_file_status weald_status_of_stream(FILE *stream);

/* False if either is missing. */
bool weald_is_same_file(weald_file_status first, weald_file_status second);

/* The absolute path without links or dots. False if there is no such file. */
bool weald_real_path(const char *path, char real[WEALD_PATH_SIZE]);

/* What a symbolic link holds. False for anything else. */
bool weald_read_link(const char *path, char target[WEALD_PATH_SIZE]);

/* Whether this user may write to it. Root may not either, if no permission bit allows it. */
bool weald_is_writable(const char *path);

/* Gives `newer` the owner, group and mode of `older`, as far as this user can. */
void weald_inherit_rights(const char *newer, const char *older);

/* Renames `from`, replacing any file at `to` in one step. */
bool weald_replace_file(const char *from, const char *to);

/* Unlike remove(), it leaves a folder alone, and a signal's handler may call it. */
bool weald_delete_file(const char *path);

/* Whether an `errno` means that the disk, or the user's quota, is full. */
bool weald_is_disk_full(int error_number);

/* Returns when what was written has reached the disk. */
void weald_flush_to_disk(FILE *stream);

/* fseek() and ftell(), for files of any size. */
bool weald_seek(FILE *stream, int64_t offset, int origin);
int64_t weald_tell(FILE *stream);

/* A stream that writes to a growing block, followed by a zero byte. `*data` and `*size` hold after
 * each fflush() and after fclose(); the caller then frees the block. NULL if memory runs out. */
FILE *weald_memory_stream(char **data, size_t *size);

/* fwrite() for many small pieces, to a stream that no other thread uses. */
void weald_write_unlocked(const void *bytes, size_t size, FILE *stream);

bool weald_is_terminal(FILE *stream);
