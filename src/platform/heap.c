#include "platform/heap.h"

#include <malloc.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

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

weald_memory_limit weald_tightest_memory_limit(void) {
    static const struct {
        int resource, field;
        const char *command;
    } limits[] = {{RLIMIT_AS, 0, "ulimit -v"}, {RLIMIT_DATA, 5, "ulimit -d"}};
    weald_memory_limit tightest = {NULL, SIZE_MAX, SIZE_MAX};
    for (size_t i = 0; i < sizeof limits / sizeof *limits; i++) {
        struct rlimit limit;
        if (getrlimit(limits[i].resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) {
            continue;
        }
        size_t used = bytes_mapped(limits[i].field);
        size_t left = limit.rlim_cur > used ? limit.rlim_cur - used : 0;
        if (left < tightest.left) {
            tightest = (weald_memory_limit){limits[i].command, limit.rlim_cur, left};
        }
    }
    return tightest;
}

size_t weald_peak_memory(void) {
    struct rusage usage = {0};
    getrusage(RUSAGE_SELF, &usage);
    return (size_t)usage.ru_maxrss << 10;
}

void weald_heap_prefer_large_pages(void *block, size_t size) {
    const size_t large_page = 2 << 20;
    if (size >= 2 * large_page) {
        size_t skipped = -(uintptr_t)block % large_page;
        madvise((char *)block + skipped, (size - skipped) / large_page * large_page, MADV_HUGEPAGE);
    }
}

void weald_heap_trim(void) {
    malloc_trim(0);
}

void weald_heap_share(void) {
    mallopt(M_ARENA_MAX, 1);
}
