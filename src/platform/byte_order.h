/* Between this processor's byte order and a file's. Each function converts either way. */
#pragma once

#include <stdint.h>

#define WEALD_IS_BIG_ENDIAN (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__)

static inline uint16_t weald_big_endian16(uint16_t word) {
    return WEALD_IS_BIG_ENDIAN ? word : __builtin_bswap16(word);
}

static inline uint32_t weald_big_endian32(uint32_t word) {
    return WEALD_IS_BIG_ENDIAN ? word : __builtin_bswap32(word);
}

static inline uint64_t weald_little_endian64(uint64_t word) {
    return WEALD_IS_BIG_ENDIAN ? __builtin_bswap64(word) : word;
}
