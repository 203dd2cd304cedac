/* Allocation that reports failure as an error. Release what it returns with free(). */
#pragma once

#include "core/error.h"

#include <stdlib.h>

#define WEALD_COUNT(array) ((int)(sizeof(array) / sizeof((array)[0])))

/* Zeroed room for `count` items; never NULL on success, even for none. */
void *weald_allocate(size_t count, size_t size, weald_error *error);

/* The same, for room that will all be used. Large pages make it quicker to fill and to roam. */
void *weald_allocate_dense(size_t count, size_t size, weald_error *error);

char *weald_copy_text(const char *text, weald_error *error);

/* A growing array, which starts as {0}: `typedef WEALD_LIST(vec3s) point_list;`. */
#define WEALD_LIST(type)                                                                           \
    struct {                                                                                       \
        __typeof__(type) *items;                                                                   \
        size_t count, capacity;                                                                    \
    }

/* Makes room for `extra` more items. On failure the list is unchanged. */
#define weald_list_reserve(list, extra, error)                                                     \
    ((list)->count + (extra) <= (list)->capacity ||                                                \
     weald_grow(&(list)->items, &(list)->capacity, (list)->count + (extra),                        \
                sizeof(__typeof__(*(list)->items)), (error)))

#define weald_list_push(list, item, error)                                                         \
    (weald_list_reserve(list, 1, error) && ((list)->items[(list)->count++] = (item), true))

/* Enlarges the array whose pointer is at `items_address` to hold at least `needed` items. */
bool weald_grow(void *items_address, size_t *capacity, size_t needed, size_t size,
                weald_error *error);
