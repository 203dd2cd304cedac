#include "core/sidecars.h"

#include "core/chars.h"
#include "core/file.h"
#include "core/memory.h"
#include "platform/file_lock.h"

#include <errno.h>
#include <string.h>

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

bool weald_sidecars_check(const char *path, weald_error *error) {
    int holder = is_database(path) ? weald_file_lock_holder(path) : 0;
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
    return memcmp(start, mark, sizeof mark) == 0 &&
           weald_find_bytes(start, size, name, strlen(name) + 1);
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
