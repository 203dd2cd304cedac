/* Splitting CSV text with libcsv, while keeping track of lines for messages. */
#include "species/sheet.h"

#include "core/chars.h"
#include "core/text.h"

#include <csv.h>
#include <ctype.h>
#include <string.h>

enum { SIZE_LIMIT = 1 << 20 };

typedef struct {
    weald_sheet *sheet;
    weald_sheet_row row; /* The one being read. */
    bool in_row, failed;
    weald_error *error;
} sheet_reader;

/* Excel and LibreOffice save zip archives; older Excel, compound files. */
static bool is_workbook(const char *path) {
    weald_bytes bytes;
    weald_error ignored;
    if (!weald_file_exists(path) || !weald_file_read(path, SIZE_LIMIT, &bytes, &ignored)) {
        return false;
    }
    const char *start = (const char *)bytes.data;
    bool found = strncmp(start, "PK\3\4", 4) == 0 || strncmp(start, "\xd0\xcf\x11\xe0", 4) == 0;
    free(bytes.data);
    return found;
}

char *weald_sheet_read_text(const char *path, const weald_context *context, weald_error *error) {
    char *text = weald_text_read(path, SIZE_LIMIT, context, error);
    if (!text && is_workbook(path)) {
        weald_error_set(error, WEALD_ERROR_INPUT,
                        "%s: a spreadsheet's own file; use Save As to make a CSV of it", path);
    }
    return text;
}

void weald_text_replace(char *text, const char *from, const char *to) {
    size_t from_length = strlen(from);
    char *end = text;
    while (*text) {
        if (strncmp(text, from, from_length) == 0) {
            end = weald_put_bytes(end, to, strlen(to));
            text += from_length;
        } else {
            *end++ = *text++;
        }
    }
    *end = '\0';
}

void weald_sheet_trim(char *cell) {
    static const char *const spaces[] = {"\t",     "\n",     "\u00a0", "\u2009",
                                         "\u202f", "\u3000", "\u200b", "\ufeff"};
    for (int i = 0; i < WEALD_COUNT(spaces); i++) {
        weald_text_replace(cell, spaces[i], " ");
    }
    const char *start = cell + strspn(cell, " ");
    size_t length = strlen(start);
    while (length > 0 && start[length - 1] == ' ') {
        length--;
    }
    memmove(cell, start, length);
    cell[length] = '\0';
}

static void narrow_full_width(char *text) {
    char *end = text;
    while (*text) {
        /* U+FF01 to U+FF3F are '!' to '_'. */
        bool is_wide = strncmp(text, "\xef\xbc", 2) == 0 && (unsigned char)text[2] > 0x80;
        *end++ = is_wide ? (char)((unsigned char)text[2] - 0x81 + '!') : *text;
        text += is_wide ? 3 : 1;
    }
    *end = '\0';
}

static void join_thousands(char *text) {
    char *end = text;
    size_t digits = 0; /* Since the last that was not one. */
    for (; *text; text++) {
        bool parts_them = strchr(" '", *text) && digits >= 1 && digits <= 3 &&
                          strspn(text + 1, "0123456789") == 3;
        digits = isdigit((unsigned char)*text) ? digits + 1 : 0;
        *end = *text;
        end += !parts_them;
    }
    *end = '\0';
}

void weald_sheet_plain_numbers(char *cell) {
    narrow_full_width(cell);
    join_thousands(cell);
    weald_text_replace(cell, "…", "..");
    weald_text_replace(cell, "−", "-");
}

static void end_cell(void *text, size_t length, void *user) {
    sheet_reader *self = user;
    char *cell = weald_copy_text(length ? text : "", self->error);
    if (!cell || !weald_list_push(&self->sheet->cells, cell, self->error)) {
        free(cell);
        self->failed = true;
        return;
    }
    weald_sheet_trim(cell);
    if (*cell) {
        self->row.count = self->sheet->cells.count - self->row.first;
    }
}

static void end_row(int terminator, void *user) {
    (void)terminator;
    sheet_reader *self = user;
    self->in_row = false;
    if (self->row.count > 0 && !weald_list_push(&self->sheet->rows, self->row, self->error)) {
        self->failed = true;
    }
}

/* libcsv's own test would swallow the tabs that separate cells. */
static int is_space(unsigned char letter) {
    return letter == ' ';
}

static void feed_lines(sheet_reader *self, struct csv_parser *parser, const char *text) {
    for (int line = 1; *text && !self->failed; line++) {
        size_t length = strcspn(text, "\n");
        if (!self->in_row) {
            self->row = (weald_sheet_row){.line = line, .first = self->sheet->cells.count};
            self->in_row = true;
            /* A quote in a comment opens nothing. */
            csv_set_quote(parser, text[strspn(text, " ")] == '#' ? '\0' : '"');
        }
        if (csv_parse(parser, text, length, end_cell, end_row, self) != length ||
            csv_parse(parser, "\n", 1, end_cell, end_row, self) != 1) {
            weald_error_set(self->error, WEALD_ERROR_MEMORY, "out of memory for the table");
            self->failed = true;
        }
        text += length + (text[length] == '\n');
    }
}

bool weald_sheet_parse(weald_sheet *sheet, const char *text, char separator, weald_error *error) {
    *sheet = (weald_sheet){.separator = separator};
    sheet_reader self = {.sheet = sheet, .error = error};
    struct csv_parser parser;
    csv_init(&parser, CSV_APPEND_NULL | CSV_REPALL_NL);
    csv_set_delim(&parser, separator);
    csv_set_space_func(&parser, is_space);
    feed_lines(&self, &parser, text);
    csv_free(&parser);
    sheet->open_quote = self.in_row ? self.row.line : 0;
    return !self.failed;
}

void weald_sheet_free(weald_sheet *sheet) {
    for (size_t i = 0; i < sheet->cells.count; i++) {
        free(sheet->cells.items[i]);
    }
    free(sheet->cells.items);
    free(sheet->rows.items);
    *sheet = (weald_sheet){0};
}

const char *weald_sheet_cell(const weald_sheet *sheet, const weald_sheet_row *row, size_t column) {
    return column < row->count ? sheet->cells.items[row->first + column] : "";
}
