#include "core/memory.h"

#include "core/units.h"
#include "platform/heap.h"

#include <string.h>

static void *checked(void *memory, size_t count, size_t size, weald_error *error) {
    if (!memory) {
        weald_error_set(error, WEALD_ERROR_MEMORY,
                        "out of memory for %s more; try a smaller terrain or region",
                        weald_spell_bytes((double)count * (double)size).text);
    }
    return memory;
}

void *weald_allocate(size_t count, size_t size, weald_error *error) {
    return checked(calloc(count ? count : 1, size), count, size, error);
}

void *weald_allocate_dense(size_t count, size_t size, weald_error *error) {
    void *memory = weald_allocate(count, size, error);
    if (memory) {
        weald_heap_prefer_large_pages(memory, count * size);
    }
    return memory;
}

char *weald_copy_text(const char *text, weald_error *error) {
    size_t size = strlen(text) + 1;
    char *copy = weald_allocate(size, 1, error);
    return copy ? memcpy(copy, text, size) : NULL;
}

bool weald_grow(void *items_address, size_t *capacity, size_t needed, size_t size,
                weald_error *error) {
    size_t roomy = *capacity + *capacity / 2 + 16;
    size_t count = needed > roomy ? needed : roomy;
    void *items;
    memcpy(&items, items_address, sizeof items);
    items =
        checked(count <= SIZE_MAX / size ? realloc(items, count * size) : NULL, count, size, error);
    if (!items) {
        return false;
    }
    memcpy(items_address, &items, sizeof items);
    *capacity = count;
    return true;
}
