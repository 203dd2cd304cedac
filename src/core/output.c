/* A file is written beside its place, and renamed when it is whole. The temporary name follows from
 * the file's own, so the next run finds what a killed one left. A lock tells that from the work of
 * a run that goes on; it is on a second file, since GDAL makes the temporary one anew. */
#include "core/file.h"

#include "core/random.h"
#include "core/sidecars.h"
#include "core/unfinished.h"
#include "platform/clock.h"
#include "platform/file_lock.h"
#include "platform/process.h"

#include <errno.h>
#include <string.h>

static weald_path hidden_beside(const weald_path *target, uint64_t key, const char *extension) {
    weald_path name = weald_path_format(".weald-%016jx%s", (uintmax_t)key, extension);
    return weald_path_beside(target->text, name.text);
}

/* ---- The lock ---- */

/* False only if memory runs out. */
static bool try_lock(weald_output_lock *lock, weald_error *error) {
    if (!weald_unfinished_add(lock->path.text, &lock->ticket, error)) {
        return false;
    }
    lock->handle = weald_file_lock_take(lock->path.text);
    if (lock->handle < 0) {
        weald_unfinished_forget(lock->ticket);
    }
    return true;
}

static void unlock(const weald_output_lock *lock) {
    if (lock->handle >= 0) {
        weald_delete_file(lock->path.text);
        weald_unfinished_forget(lock->ticket);
        weald_file_lock_release(lock->handle);
    }
}

/* ---- The temporary file ---- */

/* The usual name, cleared of what a killed run left; failing that, one that nobody else has. */
static bool choose_temporary(weald_output *output, weald_error *error) {
    uint64_t key = weald_hash_text(0, weald_path_leaf(output->target.text));
    output->lock.path = hidden_beside(&output->target, key, ".lock");
    if (!try_lock(&output->lock, error)) {
        return false;
    }
    output->temporary = hidden_beside(&output->target, key, ".part");
    if (output->lock.handle < 0 ||
        (!weald_delete_file(output->temporary.text) && errno != ENOENT)) {
        key = weald_hash(weald_hash(key, weald_process_id()), (uint64_t)(weald_seconds() * 1e9));
        output->temporary = hidden_beside(&output->target, key, ".part");
    }
    return true;
}

static bool open_temporary(weald_output *output, weald_error *error) {
    if (!choose_temporary(output, error)) {
        return false;
    }
    if (weald_unfinished_add(output->temporary.text, &output->ticket, error)) {
        output->stream = fopen(output->temporary.text, "wbx");
        if (output->stream) {
            /* A private file's new contents are private too. */
            weald_inherit_rights(output->temporary.text, output->target.text);
            return true;
        }
        weald_cannot_write(output->path.text, error);
        weald_unfinished_forget(output->ticket);
    }
    unlock(&output->lock);
    return false;
}

static bool put_in_place(const weald_output *output, weald_error *error) {
    const char *path = output->path.text;
    weald_inherit_rights(output->temporary.text, output->target.text);
    return weald_sidecars_check(path, error) && weald_sidecars_remove(path, error) &&
           (weald_replace_file(output->temporary.text, output->target.text) ||
            weald_cannot_write(path, error));
}

/* ---- The whole ---- */

/* Finds out what is there, and whether it may be written. */
static bool inspect(weald_output *output, const char *path, bool *is_in_place, weald_error *error) {
    *output = (weald_output){.path = weald_path_format("%s", path),
                             .target = weald_path_target(path),
                             .lock.handle = -1};
    *is_in_place = false;
    weald_file_status older = weald_status_of(path);
    if (older.kind == WEALD_ENTRY_MISSING) {
        return (errno == ENOENT && path[0]) || weald_cannot_write(path, error);
    }
    if (older.kind == WEALD_ENTRY_FOLDER) {
        errno = EISDIR;
        return weald_cannot_write(path, error);
    }
    if (!weald_is_writable(path)) {
        return weald_fail(error, WEALD_ERROR_SYSTEM, "%s: it is read-only; save under another name",
                          path);
    }
    /* A link such as /dev/stdout may lead to a file that has no name. */
    *is_in_place = older.kind != WEALD_ENTRY_FILE ||
                   !weald_is_same_file(older, weald_status_of_link(output->target.text));
    return *is_in_place || weald_sidecars_check(path, error);
}

bool weald_output_open(weald_output *output, const char *path, weald_error *error) {
    bool is_in_place;
    if (!inspect(output, path, &is_in_place, error)) {
        return false;
    }
    if (!is_in_place) {
        return open_temporary(output, error);
    }
    output->stream = fopen(path, "wb");
    return output->stream || weald_cannot_write(path, error);
}

bool weald_output_close(weald_output *output, bool complete, weald_error *error) {
    bool written = !ferror(output->stream);
    written = fclose(output->stream) == 0 && written;
    output->stream = NULL;
    written = complete && (written || weald_cannot_write(output->path.text, error));
    if (output->temporary.text[0] == '\0') {
        return written;
    }
    written = written && put_in_place(output, error);
    if (!written) {
        remove(output->temporary.text);
    }
    weald_unfinished_forget(output->ticket);
    unlock(&output->lock);
    return written;
}

/* Only trying tells: permissions say nothing of quotas, or of what a server allows. */
static bool try_writing(weald_output *output, weald_error *error) {
    bool opened = open_temporary(output, error);
    if (opened) {
        weald_output_close(output, false, error);
    }
    return opened;
}

/* A pipe is not tried, since its reader would take that for the end. */
bool weald_output_check(const char *path, weald_error *error) {
    weald_output output;
    bool is_in_place;
    return inspect(&output, path, &is_in_place, error) &&
           (is_in_place || try_writing(&output, error));
}

bool weald_output_check_folder(const char *path, weald_error *error) {
    weald_path nearest = weald_path_format("%s", path); /* That exists. */
    while (nearest.text[0] && weald_status_of_link(nearest.text).kind == WEALD_ENTRY_MISSING &&
           errno == ENOENT) {
        char *slash = strrchr(nearest.text, '/');
        *(slash ? slash : nearest.text) = '\0';
    }
    bool is_here = !nearest.text[0] && path[0] != '/';
    weald_output output = {.path = weald_path_format("%s", path),
                           .target = weald_path_format("%s/", is_here ? "." : nearest.text)};
    return try_writing(&output, error);
}
