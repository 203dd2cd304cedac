/* A short text held by value: a label, a phrase of a message, a cell of a table. */
#pragma once

#include "core/error.h"

typedef struct {
    char text[4096];
} weald_string;

/* A number in digits, perhaps with its unit. */
typedef struct {
    char text[32];
} weald_numeral;

/* What does not fit is cut off. */
WEALD_PRINTF(1) weald_string weald_format(const char *format, ...);
