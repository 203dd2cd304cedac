/* Checking an ESRI ASCII grid's text. */
#pragma once

#include "core/error.h"

/* Whether `text` has a header and then exactly the numbers that the header promises. */
bool weald_check_ascii_grid(const char *text, weald_error *error);

/* Whether so many characters are `nan`, or a number with a decimal point or comma. */
bool weald_is_grid_number(const char *text, size_t length);
