/* Loading a species table: find its header, then read each row and report every fault. */
#include "species/table.h"

#include "core/chars.h"
#include "core/text.h"
#include "core/unicode.h"
#include "species/builtin_layers.h"
#include "species/columns.h"
#include "species/heading.h"
#include "species/sheet.h"
#include "species/shipped_tables.h"

#include <assert.h>
#include <string.h>

enum { ABSENT = -1 };

typedef struct {
    weald_table *table;
    const weald_layer_list *layers; /* The table's. */
    int column_count;
    weald_sheet sheet;
    const weald_sheet_row *header;
    int places[WEALD_COLUMN_LIMIT]; /* Where each column is in a row, or ABSENT. */
    weald_error faults;
} loader;

/* A table copied from Markdown may have kept its fences. */
static bool is_comment(const weald_sheet *sheet, const weald_sheet_row *row) {
    const char *first = weald_sheet_cell(sheet, row, 0);
    return first[0] == '#' || (row->count == 1 && strncmp(first, "```", 3) == 0);
}

/* A row's first cell may be its colour. */
static bool is_species(const loader *self, const weald_sheet_row *row) {
    return !is_comment(&self->sheet, row) ||
           (self->places[weald_column_named(self->layers, "color")] == 0 &&
            weald_is_color(weald_sheet_cell(&self->sheet, row, 0)));
}

/* The first row that names the most columns, and how many it names. */
static const weald_sheet_row *likeliest_header(const loader *self, const weald_sheet *sheet,
                                               int *most) {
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
            known +=
                weald_heading_read(self->layers, weald_sheet_cell(sheet, row, place)).column >= 0;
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
        const weald_sheet_row *header = likeliest_header(self, &sheet, &known);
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
    const char *names[WEALD_COLUMN_LIMIT];
    for (int column = 0; column < self->column_count; column++) {
        names[column] = weald_column_name(self->layers, column);
    }
    const char *nearest = weald_nearest_word(header, names, self->column_count);
    weald_note(context, "%s: row %d: the column '%.*s' is unknown and has no effect%s%s%s",
               self->table->path.text, self->header->line, quoted_length(header), header,
               nearest ? "; did you mean '" : "", nearest ? nearest : "", nearest ? "'?" : "");
}

/* Where a column is headed more than once, the plainest heading counts. */
static void place_columns(loader *self, weald_heading_form forms[WEALD_COLUMN_LIMIT]) {
    for (int column = 0; column < self->column_count; column++) {
        self->places[column] = ABSENT;
        forms[column] = WEALD_HEADING_UNKNOWN;
    }
    for (size_t place = 0; place < self->header->count; place++) {
        weald_heading heading =
            weald_heading_read(self->layers, weald_sheet_cell(&self->sheet, self->header, place));
        if (heading.column >= 0 && heading.form > forms[heading.column]) {
            forms[heading.column] = heading.form;
            self->places[heading.column] = (int)place;
        }
    }
}

static void check_heading(loader *self, int place, const weald_heading_form *forms,
                          const weald_context *context) {
    const char *path = self->table->path.text;
    const char *text = weald_sheet_cell(&self->sheet, self->header, place);
    int line = self->header->line;
    weald_heading heading = weald_heading_read(self->layers, text);
    if (heading.column < 0) {
        if (*text) {
            note_unknown(self, text, context);
        }
        return;
    }
    const char *name = weald_column_name(self->layers, heading.column);
    if (heading.form < forms[heading.column]) {
        weald_note(context, "%s: row %d: the column '%.*s' has no effect, since another gives %s",
                   path, line, quoted_length(text), text, name);
    } else if (heading.form == WEALD_HEADING_WRONG_UNIT) {
        weald_error_add(&self->faults, WEALD_ERROR_INPUT,
                        "%s: row %d: the column '%.*s' names a unit that is not read: %s %s, and "
                        "head the column '%s'",
                        path, line, quoted_length(text), text, name,
                        weald_heading_advice(self->layers, heading.column).text, name);
    } else if (self->places[heading.column] != place) {
        weald_error_add(&self->faults, WEALD_ERROR_INPUT,
                        "%s: row %d: the column %s comes twice; remove one", path, line, name);
    }
}

static bool is_required(int column, bool grows) {
    return column == WEALD_COLUMN_NAME || (column == WEALD_COLUMN_RADIUS && !grows);
}

/* Whether the required columns are there, and all can be read. */
static bool read_header(loader *self, const weald_context *context) {
    const char *path = self->table->path.text;
    weald_heading_form forms[WEALD_COLUMN_LIMIT] = {0};
    place_columns(self, forms);
    for (size_t place = 0; place < self->header->count; place++) {
        check_heading(self, (int)place, forms, context);
    }
    bool is_readable = true;
    for (int column = 0; column < self->column_count; column++) {
        is_readable &= forms[column] != WEALD_HEADING_WRONG_UNIT;
    }
    bool may_grow = self->places[weald_column_named(self->layers, "growth")] != ABSENT;
    for (int column = 0; column < self->column_count; column++) {
        if (is_required(column, may_grow) && self->places[column] == ABSENT) {
            is_readable = false;
            weald_error_add(&self->faults, WEALD_ERROR_INPUT,
                            "%s: row %d: the column %s is missing; add it", path,
                            self->header->line, weald_column_name(self->layers, column));
        }
    }
    return is_readable;
}

static const char *cell_of(const loader *self, const weald_sheet_row *row, int column) {
    int place = self->places[column];
    return place == ABSENT ? "" : weald_sheet_cell(&self->sheet, row, place);
}

static void read_cells(loader *self, const weald_sheet_row *row, weald_species *species) {
    bool grows = *cell_of(self, row, weald_column_named(self->layers, "growth"));
    for (int column = 0; column < self->column_count; column++) {
        const char *cell = cell_of(self, row, column);
        const char *fault = is_required(column, grows) ? "it is required; fill it in" : NULL;
        if (*cell) {
            fault = weald_column_read(self->layers, column, cell, self->sheet.separator, species);
        }
        if (fault) {
            weald_error_add(&self->faults, WEALD_ERROR_INPUT, "%s: row %d, column %s: '%.*s': %s",
                            self->table->path.text, row->line,
                            weald_column_name(self->layers, column), quoted_length(cell), cell,
                            fault);
        }
    }
}

static void load_profile(loader *self, weald_species *species, const weald_context *context) {
    const char *path = self->table->path.text;
    weald_error fault;
    if (!weald_growth_profile_load(species->growth, path, &species->profile, context, &fault)) {
        species->profile = (weald_growth_profile){0};
        weald_error_add(&self->faults, fault.kind, "%s: row %d, column growth: %s", path,
                        species->line, fault.message);
    } else if (species->height[1] > 0) {
        weald_note(context,
                   "%s: row %d: height has no effect on a growing species; give site_index", path,
                   species->line);
    }
}

/* `name` is composed. Only the case of A to Z is ignored. */
static int row_spelled(const weald_table *table, const char *name) {
    for (int i = 0; i < table->count; i++) {
        if (weald_caseless_equal(table->species[i].name, name)) {
            return i;
        }
    }
    return -1;
}

static void check_unique(loader *self, const weald_species *species) {
    int other = row_spelled(self->table, species->name);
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
    weald_species_complete(&table->layers, added);
    char **texts[] = {&added->name,  &added->folded_name, &added->model,
                      &added->layer, &added->mask,        &added->growth};
    bool copied = true;
    for (int i = 0; i < WEALD_COUNT(texts); i++) {
        if (*texts[i]) {
            *texts[i] = weald_copy_text(*texts[i], error);
            copied &= *texts[i] != NULL;
        }
    }
    return copied;
}

static bool holds_units(const loader *self, const weald_sheet_row *row) {
    const char *radius = cell_of(self, row, WEALD_COLUMN_RADIUS);
    weald_heading heading =
        weald_heading_read(self->layers, weald_format("radius %s", radius).text);
    bool is_unit = heading.column >= 0 && heading.form != WEALD_HEADING_BARE;
    bool has_name = *weald_sheet_cell(&self->sheet, row, self->places[WEALD_COLUMN_NAME]);
    return row == self->header + 1 && *radius && !strpbrk(radius, "0123456789") &&
           (is_unit || !has_name);
}

static void doubt_total(const loader *self, const weald_sheet_row *row,
                        const weald_context *context) {
    const char *name = weald_sheet_cell(&self->sheet, row, self->places[WEALD_COLUMN_NAME]);
    if (weald_name_is_same(name, "total") || weald_name_is_same(name, "sum")) {
        weald_note(context,
                   "%s: row %d: '%s' is read as a species; if it adds up the others, "
                   "remove it",
                   self->table->path.text, row->line, name);
    }
}

/* False only if reading cannot go on; faults gather in the loader. */
static bool read_row(loader *self, const weald_sheet_row *row, const weald_context *context,
                     weald_error *error) {
    const char *path = self->table->path.text;
    if (row->count > self->header->count) {
        weald_error_add(&self->faults, WEALD_ERROR_INPUT,
                        "%s: row %d: %zu cells under a header of %zu; name every column, and put "
                        "quotes around a cell that holds the separator",
                        path, row->line, row->count, self->header->count);
        return true;
    }
    if (holds_units(self, row)) {
        weald_error_add(&self->faults, WEALD_ERROR_INPUT,
                        "%s: row %d: a row of units; remove it, and put each in its column's "
                        "header, as in 'radius (m)'",
                        path, row->line);
        return true;
    }
    weald_species species = weald_species_defaults();
    species.line = row->line;
    read_cells(self, row, &species);
    if (!species.name) {
        return true;
    }
    if (species.growth) {
        load_profile(self, &species, context);
    }
    weald_normal_name name = weald_name_composed(species.name);
    weald_normal_name folded = weald_name_folded(species.name);
    weald_normal_name layer = weald_name_composed(species.layer ? species.layer : "");
    species.name = name.text;
    species.folded_name = folded.text;
    species.layer = species.layer ? layer.text : NULL;
    check_unique(self, &species);
    if (self->table->count == WEALD_SPECIES_LIMIT) {
        return weald_fail(error, WEALD_ERROR_LIMIT,
                          "%s: row %d: more than the limit of %d species; remove some", path,
                          row->line, WEALD_SPECIES_LIMIT);
    }
    return add_species(self->table, species, error);
}

static bool read_rows(loader *self, const weald_context *context, weald_error *error) {
    const char *path = self->table->path.text;
    const weald_sheet_row *end = self->sheet.rows.items + self->sheet.rows.count;
    for (const weald_sheet_row *row = self->header + 1; row < end; row++) {
        if (is_species(self, row) && !read_row(self, row, context, error)) {
            return false;
        }
    }
    doubt_total(self, end - 1, context);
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
    loader self = {.table = table,
                   .layers = &table->layers,
                   .column_count = weald_column_count(&table->layers)};
    bool is_read = split(&self, text, error) &&
                   (!read_header(&self, context) || read_rows(&self, context, error));
    table->separator = self.sheet.separator;
    table->header_line = self.header ? self.header->line : 0;
    weald_sheet_free(&self.sheet);
    if (is_read && self.faults.kind != WEALD_ERROR_NONE) {
        *error = self.faults;
        return false;
    }
    return is_read;
}

weald_table *weald_table_parse_with(const weald_layer_list *layers, const char *text,
                                    const char *path, const weald_context *context,
                                    weald_error *error) {
    weald_table *table = weald_allocate(1, sizeof *table, error);
    if (!table) {
        return NULL;
    }
    table->species = weald_allocate(WEALD_SPECIES_LIMIT, sizeof *table->species, error);
    table->path = weald_path_format("%s", path);
    table->layers = *layers;
    if (!table->species || !read_table(table, text, context, error)) {
        weald_table_free(table);
        return NULL;
    }
    return table;
}

weald_table *weald_table_parse(const char *text, const char *path, const weald_context *context,
                               weald_error *error) {
    weald_layer_list layers = weald_builtin_layers();
    return weald_table_parse_with(&layers, text, path, context, error);
}

weald_table *weald_table_load(const char *path, const weald_context *context, weald_error *error) {
    weald_path found;
    char *text = weald_table_find(path, &found, error)
                     ? weald_sheet_read_text(found.text, context, error)
                     : NULL;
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
        free(table->species[i].folded_name);
        free(table->species[i].model);
        free(table->species[i].layer);
        free(table->species[i].mask);
        free(table->species[i].growth);
    }
    free(table->species);
    free(table);
}

/* A table may hold both Érable and érable, so the nearer spelling is tried first. */
int weald_table_row(const weald_table *table, const char *name) {
    int row = row_spelled(table, weald_name_composed(name).text);
    if (row >= 0) {
        return row;
    }
    weald_normal_name folded = weald_name_folded(name);
    for (int i = 0; i < table->count; i++) {
        if (strcmp(table->species[i].folded_name, folded.text) == 0) {
            return i;
        }
    }
    return -1;
}
