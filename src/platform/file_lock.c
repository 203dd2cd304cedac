#include "platform/file_lock.h"

#include <errno.h>
#include <fcntl.h>
#include <stdbool.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

enum { NEW_FILE_MODE = 0666 };

static bool still_names(const char *path, int descriptor) {
    struct stat named, opened;
    return lstat(path, &named) == 0 && fstat(descriptor, &opened) == 0 &&
           named.st_dev == opened.st_dev && named.st_ino == opened.st_ino;
}

int weald_file_lock_take(const char *path) {
    int descriptor = open(path, O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, NEW_FILE_MODE);
    if (descriptor < 0) {
        return -1;
    }
    if (flock(descriptor, LOCK_EX | LOCK_NB) != 0) {
        if (errno != EWOULDBLOCK) {
            unlink(path);
        }
    } else if (still_names(path, descriptor)) {
        return descriptor; /* The last holder has not removed the file meanwhile. */
    }
    close(descriptor);
    return -1;
}

void weald_file_lock_release(int handle) {
    close(handle);
}

int weald_file_lock_holder(const char *path) {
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
