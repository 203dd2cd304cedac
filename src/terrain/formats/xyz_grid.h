/* Checking and tidying the text of a grid that is listed as points. */
#pragma once

#include "core/error.h"

/* Whether the start of a text has rows of numbers, under a few other lines at most. */
bool weald_looks_like_xyz(const char *start);

/* Returns the points as plain lines of x, y and z, which the caller frees. */
char *weald_tidy_xyz(const char *text, weald_error *error);
