/* Names that are one to a reader, though their bytes differ: é may be a letter, or e and an accent.
 */
#pragma once

#include <stdbool.h>

typedef struct {
    char text[1024];
} weald_normal_name;

/* With accents composed (NFC). Text that is not UTF-8 stays as it is, and long text is cut short.
 */
weald_normal_name weald_name_composed(const char *name);

/* The same, without letter case: equal for two names just if they are the same name. */
weald_normal_name weald_name_folded(const char *name);

bool weald_name_is_same(const char *first, const char *second);
