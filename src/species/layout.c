#include "species/layout.h"

#include "core/text.h"

#include <string.h>

static const char *skip_spaces(const char *text) {
    return text + strspn(text, " ");
}

/* The separator or line end after a cell. A quote closes only just before one of those. */
static const char *end_of_cell(const char *cell, char separator) {
    const char stops[] = {separator, '\n', '\0'};
    cell = skip_spaces(cell);
    if (*cell != '"') {
        return cell + strcspn(cell, stops);
    }
    for (const char *quote = cell; (quote = strchr(quote + 1, '"'));) {
        const char *after = skip_spaces(quote + 1);
        if (strchr(stops, *after)) {
            return after;
        }
        quote += quote[1] == '"';
    }
    return cell + strlen(cell);
}

weald_text_span weald_layout_row(const char *text, int line, char separator) {
    for (; line > 1 && strchr(text, '\n'); line--) {
        text = strchr(text, '\n') + 1;
    }
    const char *end = end_of_cell(text, separator);
    while (*end == separator) {
        end = end_of_cell(end + 1, separator);
    }
    return (weald_text_span){text, end};
}

int weald_layout_width(weald_text_span row, char separator) {
    int width = 0;
    for (const char *cell = row.start; cell <= row.end; cell = end_of_cell(cell, separator) + 1) {
        width++;
    }
    return width;
}

weald_text_span weald_layout_cell(weald_text_span row, int place, char separator) {
    const char *start = row.start;
    for (; place > 0 && start <= row.end; place--) {
        start = end_of_cell(start, separator) + 1;
    }
    if (start > row.end) {
        return (weald_text_span){row.end, row.end};
    }
    weald_text_span cell = {skip_spaces(start), end_of_cell(start, separator)};
    while (cell.end > cell.start && cell.end[-1] == ' ') {
        cell.end--;
    }
    return cell;
}

weald_string weald_layout_value(weald_text_span cell) {
    return weald_text_unquote(weald_format("%.*s", (int)(cell.end - cell.start), cell.start).text);
}

weald_string weald_layout_spell(const char *value, char separator, bool in_quotes) {
    if (!in_quotes && !strpbrk(value, (char[]){separator, '"', '\n', '\0'})) {
        return weald_format("%s", value);
    }
    return weald_text_quote(value);
}
