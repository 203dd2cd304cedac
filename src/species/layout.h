/* Where the rows and cells of CSV text lie, by the rules by which libcsv reads them. */
#pragma once

#include "core/file.h"

typedef struct {
    const char *start, *end;
} weald_text_span;

/* The row that starts in a line, counted from 1, without its line end. */
weald_text_span weald_layout_row(const char *text, int line, char separator);

int weald_layout_width(weald_text_span row, char separator);

/* Without the spaces around it, but with its quotes. Past the row's last cell it is empty, at the
 * row's end. */
weald_text_span weald_layout_cell(weald_text_span row, int place, char separator);

/* What a cell says, and how to write that. */
weald_string weald_layout_value(weald_text_span cell);
weald_string weald_layout_spell(const char *value, char separator, bool in_quotes);
