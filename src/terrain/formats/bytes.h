/* Whole numbers in a file's bytes. */
#pragma once

#include <stdint.h>

static inline uint64_t weald_big_endian(const unsigned char *bytes, int count) {
    uint64_t number = 0;
    for (int i = 0; i < count; i++) {
        number = number << 8 | bytes[i];
    }
    return number;
}

static inline uint64_t weald_little_endian(const unsigned char *bytes, int count) {
    uint64_t number = 0;
    while (count-- > 0) {
        number = number << 8 | bytes[count];
    }
    return number;
}
