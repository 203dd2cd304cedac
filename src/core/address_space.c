#include "core/address_space.h"

#include "platform/heap.h"

size_t weald_address_space_left(void) {
    return weald_tightest_memory_limit().left;
}

bool weald_address_space_check(size_t bytes, const char *purpose, weald_error *error) {
    weald_memory_limit allowed = weald_tightest_memory_limit();
    const size_t mebibyte = 1 << 20;
    return bytes <= allowed.left ||
           weald_fail(error, WEALD_ERROR_MEMORY,
                      "out of memory for %s: it needs %zu MiB free, and '%s' leaves %zu of %zu "
                      "MiB; raise that limit, or try a smaller --size or fewer --threads",
                      purpose, (bytes + mebibyte - 1) / mebibyte, allowed.command,
                      allowed.left / mebibyte, allowed.bytes / mebibyte);
}

void weald_address_space_conserve(void) {
    if (weald_tightest_memory_limit().command) {
        weald_heap_share();
    }
}
