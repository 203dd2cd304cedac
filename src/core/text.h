/* Text as people save it, made uniform in the one place that reads it. */
#pragma once

#include "core/file.h"

/* Reads UTF-8, UTF-16, UTF-32 or the context's code page as UTF-8 without a byte-order mark,
 * with "\n" line ends. The caller frees it. */
char *weald_text_read(const char *path, size_t limit, const weald_context *context,
                      weald_error *error);

#define WEALD_CODE_PAGES "874, 932, 936, 949, 950, or 1250 to 1258"

/* As platform/encoding.h names it; NULL if Windows has no such code page. */
const char *weald_code_page_name(int page);

/* How a file spells its text. */
typedef struct {
    const char *encoding; /* As platform/encoding.h names it. */
    bool has_mark;        /* Of byte order. */
    const char *line_end;
} weald_spelling;

weald_spelling weald_spelling_defaults(void); /* UTF-8 and "\n". */

/* As weald_text_read, and tells the file's spelling. Its first line end stands for all. */
char *weald_text_read_spelling(const char *path, size_t limit, weald_spelling *spelling,
                               const weald_context *context, weald_error *error);

/* Replaces the file's contents at one stroke. It keeps its permissions, and links to it hold. */
bool weald_text_write(const char *path, const char *text, weald_spelling spelling,
                      weald_error *error);

/* Reads a finite decimal number at `text`, in any locale, and returns what follows it, or NULL.
 * A dot that another follows is left unread, so "5..30" gives 5. */
const char *weald_scan_number(const char *text, double *number);

/* Whether the whole of `text` is one such number. */
bool weald_parse_number(const char *text, double *number);
bool weald_parse_within(const char *text, double least, double greatest, double *number);

/* Reads up to `limit` numbers with `separator` between them; returns how many, or 0 if wrong. */
int weald_parse_numbers(const char *text, char separator, double *numbers, int limit);

/* Whether the whole of `text` is a whole number from 0 to 2^64 - 1. */
bool weald_parse_seed(const char *text, uint64_t *seed);

/* The fewest digits that read back as the same finite number, in any locale. */
weald_numeral weald_spell_double(double number);
weald_numeral weald_spell_float(float number);

/* In double quotes, with those inside it doubled; and back, if it is in quotes. */
weald_string weald_text_quote(const char *text);
weald_string weald_text_unquote(const char *text);

/* The word of `known` that `word` most likely misspells, or NULL if none is near. */
const char *weald_nearest_word(const char *word, const char *const *known, int count);
