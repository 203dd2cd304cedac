/* CSV text as rows of cells. */
#pragma once

#include "core/memory.h"

typedef struct {
    int line;            /* Where it starts in the file, from 1. */
    size_t first, count; /* Among the sheet's cells; empty ones at its end do not count. */
} weald_sheet_row;

typedef struct {
    char separator;
    WEALD_LIST(char *) cells;
    WEALD_LIST(weald_sheet_row) rows; /* Without the empty ones. */
    int open_quote;                   /* The line of a quote that never closes, or 0. */
} weald_sheet;

/* Cells are trimmed, and every kind of space in them is a plain one. Free `sheet` whether or not
 * this succeeds. */
bool weald_sheet_parse(weald_sheet *sheet, const char *text, char separator, weald_error *error);
void weald_sheet_free(weald_sheet *sheet);

/* Empty past the end of the row. */
const char *weald_sheet_cell(const weald_sheet *sheet, const weald_sheet_row *row, size_t column);

/* What the sheet does to each cell. */
void weald_sheet_trim(char *cell);

/* Replaces each `from` in `text` by `to`, which is no longer. */
void weald_text_replace(char *text, const char *from, const char *to);

/* Spells a cell's digits and signs in ASCII, and writes 1 200 as 1200. */
void weald_sheet_plain_numbers(char *cell);

/* A table's file as UTF-8. The caller frees it. */
char *weald_sheet_read_text(const char *path, const weald_context *context, weald_error *error);
