/* Text as people save it, made uniform in the one place that reads it. */
#pragma once

#include "core/file.h"

/* Reads UTF-8, UTF-16, UTF-32 or (with a note) Windows-1252 as UTF-8 without a byte-order mark,
 * with "\n" line ends. The caller frees it. */
char *weald_text_read(const char *path, size_t limit, const weald_context *context,
                      weald_error *error);

/* Reads a finite decimal number at `text`, in any locale, and returns what follows it, or NULL.
 * A dot that another follows is left unread, so "5..30" gives 5. */
const char *weald_scan_number(const char *text, double *number);

/* Whether the whole of `text` is one such number. */
bool weald_parse_number(const char *text, double *number);

/* The word of `known` that `word` most likely misspells, or NULL if none is near. */
const char *weald_nearest_word(const char *word, const char *const *known, int count);
