/* Loading a species table: find its header, then read each row and report every fault. */
#include "species/table.h"

#include "core/text.h"
#include "species/columns.h"
#include "species/sheet.h"
#include "species/shipped_tables.h"

#include <assert.h>
#include <string.h>
#include <strings.h>

enum { SIZE_LIMIT = 1 << 20, ABSENT = -1 };

typedef struct {
    weald_table *table;
    weald_sheet sheet;
    const weald_sheet_row *header;
    int places[WEALD_COLUMN_COUNT]; /* Where each column is in a row, or ABSENT. */
    weald_error faults;
} loader;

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

static char *read_text(const char *path, const weald_context *context, weald_error *error) {
    char *text = weald_text_read(path, SIZE_LIMIT, context, error);
    if (!text && is_workbook(path)) {
        weald_error_set(error, WEALD_ERROR_INPUT,
                        "%s: a spreadsheet's own file; use Save As to make a CSV of it", path);
    }
    return text;
}

static bool is_comment(const weald_sheet *sheet, const weald_sheet_row *row) {
    return weald_sheet_cell(sheet, row, 0)[0] == '#';
}

/* A row's first cell may be its colour. */
static bool is_species(const loader *self, const weald_sheet_row *row) {
    return !is_comment(&self->sheet, row) ||
           (self->places[weald_column_find("color")] == 0 &&
            weald_is_color(weald_sheet_cell(&self->sheet, row, 0)));
}

/* The first row that names the most columns, and how many it names. */
static const weald_sheet_row *likeliest_header(const weald_sheet *sheet, int *most) {
    const size_t rows_searched = 200;
    const weald_sheet_row *header = NULL;
    *most = 0;
    for (size_t i = 0; i < sheet->rows.count && i < rows_searched; i++) {
        const weald_sheet_row *row = &sheet->rows.items[i];
        if (is_comment(sheet, row) && strcmp(weald_sheet_cell(sheet, row, 0), "#") != 0) {
            continue; /* A lone # may head a column of row numbers. */
        }
        int known = 0;
        for (size_t place = 0; place < row->count; place++) {
            known += weald_column_find(weald_sheet_cell(sheet, row, place)) >= 0;
        }
        if (known > *most) {
            *most = known;
            header = row;
        }
    }
    return header;
}

/* Splits the text by the separator that gives the best header. */
static bool split(loader *self, const char *text, weald_error *error) {
    int best = 0;
    for (const char *separator = ",;\t|"; *separator; separator++) {
        weald_sheet sheet;
        if (!weald_sheet_parse(&sheet, text, *separator, error)) {
            weald_sheet_free(&sheet);
            return false;
        }
        int known;
        const weald_sheet_row *header = likeliest_header(&sheet, &known);
        if (known > best) {
            weald_sheet_free(&self->sheet);
            self->sheet = sheet;
            self->header = header;
            best = known;
        } else {
            weald_sheet_free(&sheet);
        }
    }
    return self->header ||
           weald_fail(error, WEALD_ERROR_INPUT,
                      "%s: no header; start the table with a row such as name,radius",
                      self->table->path.text);
}

/* How many bytes of a cell a message quotes: whole letters, and none that a terminal would obey. */
static int quoted_length(const char *cell) {
    const int longest = 60;
    int length = 0;
    while ((unsigned char)cell[length] >= ' ' &&
           (length < longest || (cell[length] & 0xc0) == 0x80)) {
        length++;
    }
    return length;
}

static void note_unknown(const loader *self, const char *header, const weald_context *context) {
    const char *names[WEALD_COLUMN_COUNT];
    for (int column = 0; column < WEALD_COLUMN_COUNT; column++) {
        names[column] = weald_column_name(column);
    }
    const char *nearest = weald_nearest_word(header, names, WEALD_COLUMN_COUNT);
    weald_note(context, "%s: row %d: the column '%.*s' is unknown and has no effect%s%s%s",
               self->table->path.text, self->header->line, quoted_length(header), header,
               nearest ? "; did you mean '" : "", nearest ? nearest : "", nearest ? "'?" : "");
}

/* Whether the required columns are there. */
static bool read_header(loader *self, const weald_context *context) {
    const char *path = self->table->path.text;
    for (int column = 0; column < WEALD_COLUMN_COUNT; column++) {
        self->places[column] = ABSENT;
    }
    for (size_t place = 0; place < self->header->count; place++) {
        const char *header = weald_sheet_cell(&self->sheet, self->header, place);
        int column = weald_column_find(header);
        if (column >= 0 && self->places[column] != ABSENT) {
            weald_error_add(&self->faults, WEALD_ERROR_INPUT,
                            "%s: row %d: the column %s comes twice; remove one", path,
                            self->header->line, weald_column_name(column));
        } else if (column >= 0) {
            self->places[column] = (int)place;
        } else if (*header) {
            note_unknown(self, header, context);
        }
    }
    for (int column = WEALD_COLUMN_NAME; column <= WEALD_COLUMN_RADIUS; column++) {
        if (self->places[column] == ABSENT) {
            weald_error_add(&self->faults, WEALD_ERROR_INPUT,
                            "%s: row %d: the column %s is missing; add it", path,
                            self->header->line, weald_column_name(column));
        }
    }
    return self->places[WEALD_COLUMN_NAME] != ABSENT && self->places[WEALD_COLUMN_RADIUS] != ABSENT;
}

static void read_cells(loader *self, const weald_sheet_row *row, weald_species *species) {
    for (int column = 0; column < WEALD_COLUMN_COUNT; column++) {
        int place = self->places[column];
        const char *cell = place == ABSENT ? "" : weald_sheet_cell(&self->sheet, row, place);
        const char *fault = column <= WEALD_COLUMN_RADIUS ? "it is required; fill it in" : NULL;
        if (*cell) {
            fault = weald_column_read(column, cell, self->sheet.separator, species);
        }
        if (fault) {
            weald_error_add(&self->faults, WEALD_ERROR_INPUT, "%s: row %d, column %s: '%.*s': %s",
                            self->table->path.text, row->line, weald_column_name(column),
                            quoted_length(cell), cell, fault);
        }
    }
}

static void check_unique(loader *self, const weald_species *species) {
    int other = weald_table_row(self->table, species->name);
    if (other >= 0) {
        weald_error_add(&self->faults, WEALD_ERROR_INPUT,
                        "%s: row %d, column name: '%s' is already in row %d; rename one",
                        self->table->path.text, species->line, species->name,
                        self->table->species[other].line);
    }
}

/* Gives the table its own copy of a species whose texts are borrowed. */
static bool add_species(weald_table *table, weald_species species, weald_error *error) {
    weald_species *added = &table->species[table->count++];
    *added = species;
    weald_species_complete(added);
    char **texts[] = {&added->name, &added->model, &added->layer, &added->mask};
    bool copied = true;
    for (int i = 0; i < WEALD_COUNT(texts); i++) {
        if (*texts[i]) {
            *texts[i] = weald_copy_text(*texts[i], error);
            copied &= *texts[i] != NULL;
        }
    }
    return copied;
}

/* False only if reading cannot go on; faults gather in the loader. */
static bool read_row(loader *self, const weald_sheet_row *row, weald_error *error) {
    const char *path = self->table->path.text;
    if (row->count > self->header->count) {
        weald_error_add(&self->faults, WEALD_ERROR_INPUT,
                        "%s: row %d: %zu cells under a header of %zu; name every column, and put "
                        "quotes around a cell that holds the separator",
                        path, row->line, row->count, self->header->count);
        return true;
    }
    weald_species species = weald_species_defaults();
    species.line = row->line;
    read_cells(self, row, &species);
    if (!species.name) {
        return true;
    }
    check_unique(self, &species);
    if (self->table->count == WEALD_SPECIES_LIMIT) {
        return weald_fail(error, WEALD_ERROR_LIMIT,
                          "%s: row %d: more than the limit of %d species; remove some", path,
                          row->line, WEALD_SPECIES_LIMIT);
    }
    return add_species(self->table, species, error);
}

static bool read_rows(loader *self, weald_error *error) {
    const char *path = self->table->path.text;
    const weald_sheet_row *end = self->sheet.rows.items + self->sheet.rows.count;
    for (const weald_sheet_row *row = self->header + 1; row < end; row++) {
        if (is_species(self, row) && !read_row(self, row, error)) {
            return false;
        }
    }
    if (self->sheet.open_quote) {
        weald_error_add(&self->faults, WEALD_ERROR_INPUT,
                        "%s: row %d: a quote is never closed; close or remove it", path,
                        self->sheet.open_quote);
    }
    if (self->table->count == 0 && self->faults.kind == WEALD_ERROR_NONE) {
        weald_error_add(&self->faults, WEALD_ERROR_INPUT,
                        "%s: no species; add a row for each under the header", path);
    }
    return true;
}

static bool read_table(weald_table *table, const char *text, const weald_context *context,
                       weald_error *error) {
    loader self = {.table = table};
    bool is_read =
        split(&self, text, error) && (!read_header(&self, context) || read_rows(&self, error));
    table->separator = self.sheet.separator;
    table->header_line = self.header ? self.header->line : 0;
    weald_sheet_free(&self.sheet);
    if (is_read && self.faults.kind != WEALD_ERROR_NONE) {
        *error = self.faults;
        return false;
    }
    return is_read;
}

weald_table *weald_table_parse(const char *text, const char *path, const weald_context *context,
                               weald_error *error) {
    weald_table *table = weald_allocate(1, sizeof *table, error);
    if (!table) {
        return NULL;
    }
    table->species = weald_allocate(WEALD_SPECIES_LIMIT, sizeof *table->species, error);
    table->path = weald_path_format("%s", path);
    if (!table->species || !read_table(table, text, context, error)) {
        weald_table_free(table);
        return NULL;
    }
    return table;
}

weald_table *weald_table_load(const char *path, const weald_context *context, weald_error *error) {
    weald_path found;
    char *text =
        weald_table_find(path, &found, error) ? read_text(found.text, context, error) : NULL;
    weald_table *table = text ? weald_table_parse(text, found.text, context, error) : NULL;
    free(text);
    return table;
}

int weald_table_count(const weald_table *table) {
    return table->count;
}

const char *weald_table_name(const weald_table *table, int species) {
    assert(species >= 0 && species < table->count);
    return table->species[species].name;
}

void weald_table_free(weald_table *table) {
    if (!table) {
        return;
    }
    for (int i = 0; table->species && i < table->count; i++) {
        free(table->species[i].name);
        free(table->species[i].model);
        free(table->species[i].layer);
        free(table->species[i].mask);
    }
    free(table->species);
    free(table);
}

int weald_table_row(const weald_table *table, const char *name) {
    for (int i = 0; i < table->count; i++) {
        if (strcasecmp(table->species[i].name, name) == 0) {
            return i;
        }
    }
    return -1;
}
