#include "core/file.h"

#include "core/chars.h"
#include "core/memory.h"
#include "core/random.h"
#include "core/units.h"
#include "platform/folders.h"

#include <errno.h>
#include <stdarg.h>
#include <string.h>

weald_path weald_path_format(const char *format, ...) {
    weald_path path;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(path.text, sizeof path.text, format, arguments);
    va_end(arguments);
    return path;
}

weald_path weald_path_beside(const char *neighbour, const char *name) {
    const char *slash = strrchr(neighbour, '/');
    int folder_length = slash && name[0] != '/' ? (int)(slash - neighbour) + 1 : 0;
    return weald_path_format("%.*s%s", folder_length, neighbour, name);
}

/* A file that truly has a backslash in its name comes first. */
weald_path weald_path_named_in(const char *neighbour, const char *name) {
    weald_path plain = weald_path_format("%s", name);
    if (!weald_file_exists(weald_path_beside(neighbour, name).text)) {
        for (char *slash = plain.text; (slash = strchr(slash, '\\'));) {
            *slash = '/';
        }
    }
    return weald_path_beside(neighbour, plain.text);
}

const char *weald_path_leaf(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

/* Without links or dots, and with a final slash; empty if it does not exist. */
static weald_path true_folder_of(const char *path) {
    weald_path folder;
    if (!weald_real_path(weald_path_beside(path, ".").text, folder.text)) {
        return (weald_path){0};
    }
    return weald_path_format("%s/", folder.text[1] ? folder.text : "");
}

weald_path weald_path_from(const char *neighbour, const char *path) {
    size_t length = weald_path_leaf(neighbour) - neighbour;
    if (strncmp(neighbour, path, length) == 0 && path[length] != '/') {
        return weald_path_format("%s", path + length); /* Through any links that it names. */
    }
    weald_path from = true_folder_of(neighbour);
    weald_path to = true_folder_of(path);
    if (!from.text[0] || !to.text[0]) {
        return weald_path_format("%s", path);
    }
    size_t shared = 0;
    for (size_t i = 0; from.text[i] && from.text[i] == to.text[i]; i++) {
        shared = from.text[i] == '/' ? i + 1 : shared;
    }
    weald_path way = weald_path_format("%s%s", to.text + shared, weald_path_leaf(path));
    for (const char *up = from.text + shared; (up = strchr(up, '/')); up++) {
        way = weald_path_format("../%s", way.text);
    }
    return way;
}

weald_path weald_path_target(const char *path) {
    const int most_links = 40; /* As in Linux. */
    weald_path target = weald_path_format("%s", path);
    for (int i = 0; i < most_links; i++) {
        weald_path next = {0};
        if (!weald_read_link(target.text, next.text)) {
            break;
        }
        target = weald_path_beside(target.text, next.text);
    }
    return target;
}

bool weald_has_extension(const char *path, const char *extension) {
    const char *dot = strrchr(path, '.');
    return dot && weald_caseless_equal(dot, extension);
}

bool weald_file_exists(const char *path) {
    weald_entry_kind kind = weald_status_of(path).kind;
    return kind != WEALD_ENTRY_MISSING && kind != WEALD_ENTRY_FOLDER;
}

uint64_t weald_file_version(const char *path) {
    weald_file_status status = weald_status_of(path);
    return status.kind == WEALD_ENTRY_MISSING
               ? 0
               : weald_hash(weald_hash(status.modified, status.size), status.inode);
}

static bool cannot_read(const char *path, weald_error *error) {
    return weald_fail(error, WEALD_ERROR_INPUT, "%s: cannot read it: %s; check the path", path,
                      strerror(errno));
}

bool weald_cannot_write(const char *path, weald_error *error) {
    bool is_full = weald_is_disk_full(errno);
    const char *mend = is_full ? "free some space, or write to another disk"
                               : "name a place that exists and can be written";
    return weald_fail(error, WEALD_ERROR_SYSTEM, "%s: cannot write it: %s; %s", path,
                      strerror(errno), mend);
}

static bool too_large(const char *path, size_t limit, weald_error *error) {
    return weald_fail(error, WEALD_ERROR_LIMIT,
                      "%s: larger than the limit of %s for its kind; is it the right file?", path,
                      weald_spell_bytes((double)limit).text);
}

typedef WEALD_LIST(unsigned char) byte_list;

enum { PIECE = 1 << 16 }; /* Bytes. */

/* Reads by pieces, since a pipe does not know its size. */
static bool read_stream(FILE *stream, const char *path, size_t limit, byte_list *bytes,
                        weald_error *error) {
    do {
        if (!weald_list_reserve(bytes, PIECE + 1, error) || !bytes->items) {
            return false;
        }
        bytes->count += fread(bytes->items + bytes->count, 1, PIECE, stream);
        bytes->items[bytes->count] = 0;
        if (ferror(stream)) {
            return cannot_read(path, error);
        }
        if (bytes->count > limit) {
            return too_large(path, limit, error);
        }
    } while (!feof(stream));
    return true;
}

bool weald_file_read(const char *path, size_t limit, weald_bytes *bytes, weald_error *error) {
    FILE *stream = fopen(path, "rb");
    if (!stream) {
        return cannot_read(path, error);
    }
    /* A plain file tells its size: one too large is refused unread, and others fit at once. */
    weald_file_status status = weald_status_of_stream(stream);
    size_t size = status.kind == WEALD_ENTRY_FILE ? status.size : 0;
    byte_list read = {0};
    bool whole = (size <= limit || too_large(path, limit, error)) &&
                 weald_list_reserve(&read, size + PIECE + 1, error) &&
                 read_stream(stream, path, limit, &read, error);
    fclose(stream);
    if (!whole) {
        free(read.items);
        return false;
    }
    *bytes = (weald_bytes){read.items, read.count};
    return true;
}

bool weald_folder_make(const char *path, weald_error *error) {
    size_t length = strlen(path);
    for (size_t end = 1; end <= length; end++) {
        if (end == length || path[end] == '/') {
            weald_path folder = weald_path_format("%.*s/", (int)end, path);
            if (!weald_make_folder(folder.text)) {
                return weald_cannot_write(path, error);
            }
        }
    }
    return true;
}
