/* The names of a scene's parts. */
#pragma once

#include "core/error.h"

/* ASCII letters, digits and '_', with no digit first: safe in any format, and as a file's name. */
typedef struct {
    char text[80];
} weald_label;

/* The label nearest to `name`, or `otherwise` if none is like it. It leaves room for suffixes. */
weald_label weald_label_from(const char *name, const char *otherwise);
WEALD_PRINTF(1) weald_label weald_label_format(const char *format, ...);
