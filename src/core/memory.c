#include "core/memory.h"

#include "core/text.h"

#include <string.h>
#include <sys/mman.h>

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
    const size_t large_page = 2 << 20;
    char *memory = weald_allocate(count, size, error);
    if (memory && count * size >= 2 * large_page) {
        size_t skipped = -(uintptr_t)memory % large_page;
        madvise(memory + skipped, (count * size - skipped) / large_page * large_page,
                MADV_HUGEPAGE);
    }
    return memory;
}

char *weald_copy_text(const char *text, weald_error *error) {
    return checked(strdup(text), strlen(text), 1, error);
}

bool weald_grow(void *items_address, size_t *capacity, size_t needed, size_t size,
                weald_error *error) {
    size_t roomy = *capacity + *capacity / 2 + 16;
    size_t count = needed > roomy ? needed : roomy;
    void *items;
    memcpy(&items, items_address, sizeof items);
    items = checked(reallocarray(items, count, size), count, size, error);
    if (!items) {
        return false;
    }
    memcpy(items_address, &items, sizeof items);
    *capacity = count;
    return true;
}
