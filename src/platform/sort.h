/* qsort() with an argument for the comparison. Each system has one, and no two agree on it. */
#pragma once

#include <stddef.h>

void weald_sort_with(void *items, size_t count, size_t size,
                     int (*compare)(const void *first, const void *second, void *user), void *user);
