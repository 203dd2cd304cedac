/* The limits on this process's memory, and hints to its allocator. */
#pragma once

#include <stddef.h>

typedef struct {
    const char *command; /* That sets the limit, such as "ulimit -v"; NULL if there is none. */
    size_t bytes, left;  /* SIZE_MAX if there is none. */
} weald_memory_limit;

/* Of the limits on the address space and on data, the one that leaves less. */
weald_memory_limit weald_tightest_memory_limit(void);

/* The most bytes that have been resident at once. */
size_t weald_peak_memory(void);

/* Asks for large pages under a block that will all be used. */
void weald_heap_prefer_large_pages(void *block, size_t size);

/* Gives freed pages back to the system. */
void weald_heap_trim(void);

/* Makes all threads share one heap, where each would map 64 MiB for its own. Call it before any
 * thread starts. */
void weald_heap_share(void);
