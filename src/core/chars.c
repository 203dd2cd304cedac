#include "core/chars.h"

#include <stdint.h>

bool weald_caseless_equal(const char *first, const char *second) {
    return weald_caseless_equal_n(first, second, SIZE_MAX);
}

bool weald_caseless_equal_n(const char *first, const char *second, size_t length) {
    for (size_t i = 0; i < length && (first[i] || second[i]); i++) {
        if (weald_lower_case(first[i]) != weald_lower_case(second[i])) {
            return false;
        }
    }
    return true;
}

const char *weald_caseless_find(const char *text, const char *part) {
    for (size_t length = strlen(part); !weald_caseless_equal_n(text, part, length); text++) {
        if (!*text) {
            return NULL;
        }
    }
    return text;
}

const void *weald_find_bytes(const void *bytes, size_t size, const void *part, size_t part_size) {
    if (part_size == 0 || part_size > size) {
        return part_size == 0 ? bytes : NULL;
    }
    const char *place = bytes, *end = place + (size - part_size) + 1;
    for (; (place = memchr(place, *(const char *)part, end - place)); place++) {
        if (memcmp(place, part, part_size) == 0) {
            return place;
        }
    }
    return NULL;
}

size_t weald_length_within(const char *text, size_t limit) {
    size_t length = 0;
    while (length < limit && text[length]) {
        length++;
    }
    return length;
}
