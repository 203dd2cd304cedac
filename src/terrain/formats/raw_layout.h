/* How the bare numbers of a RAW heightmap are laid out. */
#pragma once

#include "core/file.h"

#include <string.h>

typedef struct {
    int64_t columns, rows;
    int depth; /* Bits: 8 or 16 for unsigned greys, 32 for floats. */
    bool is_big_endian;
} weald_raw_layout;

/* Takes what the options give, and infers the rest from the numbers. Fails where they
 * leave doubt. */
bool weald_raw_infer(weald_bytes file, const char *path, const weald_terrain_options *options,
                     weald_raw_layout *layout, weald_error *error);

/* Whether so many bytes are a square of numbers, at any depth. */
bool weald_raw_may_be_square(size_t size);

/* 16 for a name that ends in .r16, and so on; otherwise 0. */
int weald_raw_depth_of_name(const char *path);

static inline float weald_raw_sample(const unsigned char *data, weald_raw_layout layout,
                                     size_t index) {
    int size = layout.depth / 8;
    uint32_t bits = 0;
    for (int i = 0; i < size; i++) {
        bits = bits << 8 | data[index * size + (layout.is_big_endian ? i : size - 1 - i)];
    }
    float value = (float)bits;
    if (layout.depth == 32) {
        memcpy(&value, &bits, sizeof value);
    }
    return value;
}
