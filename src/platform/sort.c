#include "platform/sort.h"

#include <stdlib.h>

void weald_sort_with(void *items, size_t count, size_t size,
                     int (*compare)(const void *first, const void *second, void *user),
                     void *user) {
    qsort_r(items, count, size, compare, user);
}
