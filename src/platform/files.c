#include "platform/files.h"

#include <assert.h>
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

static_assert(WEALD_PATH_SIZE >= PATH_MAX, "realpath() writes up to PATH_MAX bytes");

enum { PERMISSIONS = 0777, ANY_WRITER = 0222 };

static weald_file_status summary(int result, const struct stat *status) {
    if (result != 0) {
        return (weald_file_status){.kind = WEALD_ENTRY_MISSING};
    }
    return (weald_file_status){.kind = S_ISREG(status->st_mode)   ? WEALD_ENTRY_FILE
                                       : S_ISDIR(status->st_mode) ? WEALD_ENTRY_FOLDER
                                                                  : WEALD_ENTRY_SPECIAL,
                               .size = status->st_size,
                               .device = status->st_dev,
                               .inode = status->st_ino,
                               .modified = (uint64_t)status->st_mtim.tv_sec * 1000000000 +
                                           status->st_mtim.tv_nsec};
}

weald_file_status weald_status_of(const char *path) {
    struct stat status;
    return summary(stat(path, &status), &status);
}

weald_file_status weald_status_of_link(const char *path) {
    struct stat status;
    return summary(lstat(path, &status), &status);
}

weald_file_status weald_status_of_stream(FILE *stream) {
    struct stat status;
    return summary(fstat(fileno(stream), &status), &status);
}

bool weald_is_same_file(weald_file_status first, weald_file_status second) {
    return first.kind != WEALD_ENTRY_MISSING && second.kind != WEALD_ENTRY_MISSING &&
           first.device == second.device && first.inode == second.inode;
}

bool weald_real_path(const char *path, char real[WEALD_PATH_SIZE]) {
    return realpath(path, real) != NULL;
}

bool weald_read_link(const char *path, char target[WEALD_PATH_SIZE]) {
    ssize_t length = readlink(path, target, WEALD_PATH_SIZE - 1);
    target[length < 0 ? 0 : length] = '\0';
    return length >= 0;
}

bool weald_is_writable(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && (status.st_mode & ANY_WRITER) && access(path, W_OK) == 0;
}

/* Only root may give a file away. A group that cannot be kept gets the rights of everyone. */
void weald_inherit_rights(const char *newer, const char *older) {
    struct stat status;
    if (stat(older, &status) == 0) {
        bool has_group = chown(newer, status.st_uid, status.st_gid) == 0 ||
                         chown(newer, (uid_t)-1, status.st_gid) == 0;
        mode_t for_strangers = (status.st_mode & ~S_IRWXG) | (status.st_mode & S_IRWXO) << 3;
        chmod(newer, (has_group ? status.st_mode : for_strangers) & PERMISSIONS);
    }
}

bool weald_replace_file(const char *from, const char *to) {
    return rename(from, to) == 0;
}

bool weald_delete_file(const char *path) {
    return unlink(path) == 0;
}

bool weald_is_disk_full(int error_number) {
    return error_number == ENOSPC || error_number == EDQUOT || error_number == EFBIG;
}

void weald_flush_to_disk(FILE *stream) {
    fflush(stream);
    fsync(fileno(stream));
}

bool weald_seek(FILE *stream, int64_t offset, int origin) {
    return fseeko(stream, offset, origin) == 0;
}

int64_t weald_tell(FILE *stream) {
    return ftello(stream);
}

FILE *weald_memory_stream(char **data, size_t *size) {
    return open_memstream(data, size);
}

void weald_write_unlocked(const void *bytes, size_t size, FILE *stream) {
    fwrite_unlocked(bytes, size, 1, stream);
}

bool weald_is_terminal(FILE *stream) {
    return isatty(fileno(stream));
}
