#include "core/sidecars.h"

#include "core/file.h"
#include "core/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

/* GDAL's statistics, overviews and masks, then SQLite's journals. The -wal file holds data, so it
 * is the last to go. */
static const char *const SUFFIXES[] = {".aux.xml", ".ovr", ".ovr.aux.xml", ".msk",
                                       ".msk.ovr", "-shm", "-journal",     "-wal"};

static bool is_database(const char *path) {
    return weald_has_extension(path, ".gpkg");
}

static bool is_raster(const char *path) {
    return weald_has_extension(path, ".tif") || weald_has_extension(path, ".png");
}

/* The process that holds a lock on the file: 0 if none does, and negative if it is not known. */
static pid_t lock_holder(const char *path) {
    int descriptor = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (descriptor < 0) {
        return 0;
    }
    struct flock lock = {.l_type = F_WRLCK, .l_whence = SEEK_SET};
    bool is_locked = fcntl(descriptor, F_OFD_GETLK, &lock) == 0 && lock.l_type != F_UNLCK;
    /* Closing any descriptor of a file lifts all the locks that its process has on it. */
    if (!is_locked || lock.l_pid != getpid()) {
        close(descriptor);
    }
    return !is_locked ? 0 : lock.l_pid > 0 ? lock.l_pid : -1;
}

bool weald_sidecars_check(const char *path, weald_error *error) {
    pid_t holder = is_database(path) ? lock_holder(path) : 0;
    return holder == 0 ||
           weald_fail(error, WEALD_ERROR_SYSTEM,
                      "%s: it is open in %s, and replacing it would corrupt it; close it there, or "
                      "write another file",
                      path,
                      holder > 0 ? weald_format("process %d", holder).text : "another program");
}

static bool remove_sidecar(const char *sidecar, weald_error *error) {
    return !weald_file_exists(sidecar) || remove(sidecar) == 0 || errno == ENOENT ||
           weald_fail(error, WEALD_ERROR_SYSTEM,
                      "%s: cannot remove it: %s; it would be taken for a part of the new file, so "
                      "remove it, or write another file",
                      sidecar, strerror(errno));
}

/* Erdas' overviews are in NAME.aux, which may be LaTeX's or another raster's. Their first page
 * names the raster that they belong to. */
static bool is_pyramid_of(const char *sidecar, const char *raster) {
    static const char mark[] = "EHFA_HEADER_TAG";
    FILE *stream = weald_file_exists(sidecar) ? fopen(sidecar, "rb") : NULL;
    if (!stream) {
        return false;
    }
    char start[1 << 13] = {0};
    size_t size = fread(start, 1, sizeof start, stream);
    fclose(stream);
    const char *name = weald_path_leaf(raster);
    return memcmp(start, mark, sizeof mark) == 0 && memmem(start, size, name, strlen(name) + 1);
}

static bool remove_beside(const char *path, weald_error *error) {
    const char *dot = strrchr(weald_path_leaf(path), '.');
    weald_path pyramid = weald_path_format("%.*s.aux", dot ? (int)(dot - path) : -1, path);
    bool removed = !is_pyramid_of(pyramid.text, path) || remove_sidecar(pyramid.text, error);
    for (int i = 0; removed && i < WEALD_COUNT(SUFFIXES); i++) {
        removed = remove_sidecar(weald_path_format("%s%s", path, SUFFIXES[i]).text, error);
    }
    return removed;
}

bool weald_sidecars_remove(const char *path, weald_error *error) {
    if (!is_raster(path) && !is_database(path)) {
        return true;
    }
    weald_path target = weald_path_target(path);
    return (strcmp(target.text, path) == 0 || remove_beside(path, error)) &&
           remove_beside(target.text, error);
}
