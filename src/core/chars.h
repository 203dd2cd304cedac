/* What C17's <string.h> lacks. Letter case is that of ASCII, in any locale: for keywords and
 * extensions. Names that people choose are compared by core/unicode.h. */
#pragma once

#include <stdbool.h>
#include <string.h>

static inline char weald_lower_case(char letter) {
    return (char)(letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter);
}

bool weald_caseless_equal(const char *first, const char *second);

/* The same, for the first `length` letters at most. */
bool weald_caseless_equal_n(const char *first, const char *second, size_t length);

/* These give the first place where the second argument stands in the first, or NULL. */
const char *weald_caseless_find(const char *text, const char *part);
const void *weald_find_bytes(const void *bytes, size_t size, const void *part, size_t part_size);

/* The text's length, or `limit` if that is less. Reads no further than that. */
size_t weald_length_within(const char *text, size_t limit);

/* Copies the bytes, and returns the place after them. */
static inline char *weald_put_bytes(char *to, const void *bytes, size_t size) {
    memcpy(to, bytes, size);
    return to + size;
}

/* Copies the text with its final zero, and returns the place of that zero. */
static inline char *weald_put_text(char *to, const char *text) {
    return weald_put_bytes(to, text, strlen(text) + 1) - 1;
}
