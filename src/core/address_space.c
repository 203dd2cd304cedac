#include "core/address_space.h"

#include <malloc.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

typedef struct {
    const char *command; /* That sets the limit; NULL if there is none. */
    size_t limit, left;  /* Bytes. */
} allowance;

/* One of the numbers in /proc/self/statm, in bytes; 0 if it cannot be read. */
static size_t bytes_mapped(int field) {
    char line[256] = "";
    FILE *file = fopen("/proc/self/statm", "re");
    if (!file) {
        return 0;
    }
    char *next = fgets(line, sizeof line, file);
    fclose(file);
    size_t pages = 0;
    for (int i = 0; next && i <= field; i++) {
        pages = strtoull(next, &next, 10);
    }
    return pages * (size_t)sysconf(_SC_PAGESIZE);
}

static allowance tightest_allowance(void) {
    static const struct {
        int resource, field;
        const char *command;
    } limits[] = {{RLIMIT_AS, 0, "ulimit -v"}, {RLIMIT_DATA, 5, "ulimit -d"}};
    allowance tightest = {NULL, SIZE_MAX, SIZE_MAX};
    for (size_t i = 0; i < sizeof limits / sizeof *limits; i++) {
        struct rlimit limit;
        if (getrlimit(limits[i].resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) {
            continue;
        }
        size_t used = bytes_mapped(limits[i].field);
        size_t left = limit.rlim_cur > used ? limit.rlim_cur - used : 0;
        if (left < tightest.left) {
            tightest = (allowance){limits[i].command, limit.rlim_cur, left};
        }
    }
    return tightest;
}

size_t weald_address_space_left(void) {
    return tightest_allowance().left;
}

bool weald_address_space_check(size_t bytes, const char *purpose, weald_error *error) {
    allowance allowed = tightest_allowance();
    const size_t mebibyte = 1 << 20;
    return bytes <= allowed.left ||
           weald_fail(error, WEALD_ERROR_MEMORY,
                      "out of memory for %s: it needs %zu MiB free, and '%s' leaves %zu of %zu "
                      "MiB; raise that limit, or try a smaller --size or fewer --threads",
                      purpose, (bytes + mebibyte - 1) / mebibyte, allowed.command,
                      allowed.left / mebibyte, allowed.limit / mebibyte);
}

size_t weald_thread_stack_size(void) {
    size_t bytes = 8 << 20;
    pthread_attr_t defaults;
    if (pthread_attr_init(&defaults) == 0) {
        pthread_attr_getstacksize(&defaults, &bytes);
        pthread_attr_destroy(&defaults);
    }
    return bytes;
}

void weald_address_space_conserve(void) {
    if (tightest_allowance().command) {
        mallopt(M_ARENA_MAX, 1);
    }
}
