/* Every change splices the text, and counts only if the result still reads as a table. */
#include "species/document.h"

#include "core/chars.h"
#include "core/memory.h"
#include "core/shipped.h"
#include "platform/files.h"
#include "species/columns.h"
#include "species/heading.h"
#include "species/layout.h"
#include "species/sheet.h"
#include "species/shipped_tables.h"

#include <string.h>

enum { SIZE_LIMIT = 1 << 20, ABSENT = -1 };

/* ---- As a whole ---- */

/* Takes `text`, which may be NULL after a failure. */
static bool adopt(weald_document *document, char *text, const char *path,
                  const weald_context *context, weald_error *error) {
    const weald_context silent = {.threads = 1};
    weald_table *table =
        text ? weald_table_parse(text, path, context ? context : &silent, error) : NULL;
    if (!table) {
        free(text);
        return false;
    }
    weald_document_free(document);
    document->text = text;
    document->table = table;
    return true;
}

bool weald_document_load(weald_document *document, const char *name, const weald_context *context,
                         weald_error *error) {
    *document = (weald_document){0};
    weald_path path;
    if (!weald_table_find(name, &path, error)) {
        return false;
    }
    char *text =
        weald_text_read_spelling(path.text, SIZE_LIMIT, &document->spelling, context, error);
    if (!text) {
        /* The table's loader knows more kinds of file that are not text. */
        weald_table_free(weald_table_load(path.text, context, error));
    }
    return adopt(document, text, path.text, context, error);
}

bool weald_document_copy(weald_document *copy, const weald_document *document, weald_error *error) {
    *copy = (weald_document){.spelling = document->spelling};
    return adopt(copy, weald_copy_text(document->text, error), document->table->path.text, NULL,
                 error);
}

void weald_document_free(weald_document *document) {
    free(document->text);
    weald_table_free(document->table);
    document->text = NULL;
    document->table = NULL;
}

bool weald_document_is_shipped(const weald_document *document) {
    weald_path path, folder;
    return weald_real_path(document->table->path.text, path.text) &&
           weald_real_path(weald_shipped_path("species", "").text, folder.text) &&
           strncmp(path.text, folder.text, strlen(folder.text)) == 0 &&
           path.text[strlen(folder.text)] == '/';
}

bool weald_document_save(const weald_document *document, weald_error *error) {
    const char *path = document->table->path.text;
    if (weald_document_is_shipped(document)) {
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "%s: it is among Weald's own tables; save it in another folder", path);
    }
    return weald_text_write(path, document->text, document->spelling, error);
}

/* ---- Cells ---- */

static weald_text_span header_of(const weald_document *self) {
    return weald_layout_row(self->text, self->table->header_line, self->table->separator);
}

static weald_text_span row_of(const weald_document *self, int species) {
    return weald_layout_row(self->text, self->table->species[species].line, self->table->separator);
}

int weald_document_width(const weald_document *document) {
    return weald_layout_width(header_of(document), document->table->separator);
}

weald_string weald_document_heading(const weald_document *document, int place) {
    weald_text_span cell =
        weald_layout_cell(header_of(document), place, document->table->separator);
    weald_string heading = weald_layout_value(cell);
    weald_sheet_trim(heading.text);
    return heading;
}

/* Of several headings for one column, the one that the table reads. */
static int place_of(const weald_document *self, const char *column) {
    int known = weald_column_find(&self->table->layers, column);
    int found = ABSENT;
    weald_heading_form best = WEALD_HEADING_WRONG_UNIT;
    for (int place = 0, width = weald_document_width(self); place < width; place++) {
        weald_string text = weald_document_heading(self, place);
        if (known < 0 && strcmp(text.text, column) == 0) {
            return place;
        }
        weald_heading heading = weald_heading_read(&self->table->layers, text.text);
        if (heading.column == known && heading.form > best) {
            best = heading.form;
            found = place;
        }
    }
    return found;
}

weald_string weald_document_cell(const weald_document *document, int species, const char *column) {
    int place = place_of(document, column);
    if (place == ABSENT) {
        return (weald_string){0};
    }
    weald_text_span row = row_of(document, species);
    return weald_layout_value(weald_layout_cell(row, place, document->table->separator));
}

/* ---- Splicing ---- */

/* `text` with `old`, a part of it, replaced. */
static char *spliced(const char *text, weald_text_span old, const char *fresh, weald_error *error) {
    char *result = weald_allocate(strlen(text) + strlen(fresh) + 1, 1, error);
    if (result) {
        weald_put_text(weald_put_text(weald_put_bytes(result, text, old.start - text), fresh),
                       old.end);
    }
    return result;
}

/* `text` with another cell in the row at `line`, which grows to hold it. */
static char *with_cell(const char *text, int line, char separator, int place, const char *value,
                       weald_error *error) {
    weald_text_span row = weald_layout_row(text, line, separator);
    weald_text_span cell = weald_layout_cell(row, place, separator);
    weald_string spelled = weald_layout_spell(value, separator, *cell.start == '"');
    for (int width = weald_layout_width(row, separator); width <= place; width++) {
        spelled = weald_format("%c%s", separator, spelled.text);
    }
    return spliced(text, cell, spelled.text, error);
}

static bool revise(weald_document *self, char *text, weald_error *error) {
    return adopt(self, text, self->table->path.text, NULL, error);
}

/* Every row gets the new cell, so that other programs still find them all alike. */
static bool add_column(weald_document *self, const char *column, weald_error *error) {
    const weald_table *table = self->table;
    int place = weald_document_width(self);
    char *text = with_cell(self->text, table->header_line, table->separator, place, column, error);
    for (int i = 0; text && i < table->count; i++) {
        char *narrower = text;
        text = with_cell(narrower, table->species[i].line, table->separator, place, "", error);
        free(narrower);
    }
    return revise(self, text, error);
}

static bool set_cell(weald_document *self, int species, const char *column, const char *value,
                     weald_error *error) {
    if (strcmp(weald_document_cell(self, species, column).text, value) == 0) {
        return true;
    }
    if (place_of(self, column) == ABSENT && !add_column(self, column, error)) {
        return false;
    }
    const weald_table *table = self->table;
    int line = table->species[species].line;
    int place = place_of(self, column);
    if (place == 0 && value[strspn(value, " ")] == '#') {
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "%s: row %d, column %s: '%s' would make the row a comment; start it "
                          "with another letter",
                          table->path.text, line, column, value);
    }
    return revise(self, with_cell(self->text, line, table->separator, place, value, error), error);
}

/* A change of several steps is made on a copy, which replaces the document if all went well. */
static bool commit(weald_document *document, weald_document *copy, bool succeeded) {
    weald_document_free(succeeded ? document : copy);
    if (succeeded) {
        *document = *copy;
    }
    return succeeded;
}

static bool has_model_named(const weald_table *table, const char *name) {
    weald_path file = weald_path_format("%s.lsys", name);
    return weald_file_exists(weald_path_named_in(table->path.text, file.text).text) ||
           weald_file_exists(weald_shipped_path("species", file.text).text);
}

/* A species that took its model from its former name keeps it, unless the new one has its own. */
static bool keep_model(weald_document *self, int species, const weald_species *former,
                       weald_error *error) {
    const weald_species *now = &self->table->species[species];
    return now->model || *now->profile.model || !has_model_named(self->table, former->name) ||
           has_model_named(self->table, now->name) ||
           set_cell(self, species, "model", former->name, error);
}

bool weald_document_set(weald_document *document, int species, const char *column,
                        const char *value, weald_error *error) {
    weald_document copy;
    return commit(document, &copy,
                  weald_document_copy(&copy, document, error) &&
                      set_cell(&copy, species, column, value, error) &&
                      keep_model(&copy, species, &document->table->species[species], error));
}

/* ---- Rows ---- */

static weald_string unused_name(const weald_table *table, const char *stem) {
    weald_string name = weald_format("%s", stem);
    for (int number = 2; weald_table_row(table, name.text) >= 0; number++) {
        name = weald_format("%s %d", stem, number);
    }
    return name;
}

static char *text_of(weald_text_span span, weald_error *error) {
    char *text = weald_allocate(span.end - span.start + 1, 1, error);
    return text ? memcpy(text, span.start, span.end - span.start) : NULL;
}

/* Takes a row's text, which may be NULL after a failure, and gives it back with another cell. */
static char *row_with(const weald_document *self, char *row, int place, const char *value,
                      weald_error *error) {
    char *changed = row ? with_cell(row, 1, self->table->separator, place, value, error) : NULL;
    free(row);
    return changed;
}

/* Takes `row` likewise. */
static bool insert_row(weald_document *self, int after, char *row, const char *stem,
                       weald_error *error) {
    row = row_with(self, row, place_of(self, "name"), unused_name(self->table, stem).text, error);
    char *line = row ? spliced(row, (weald_text_span){row, row}, "\n", error) : NULL;
    const char *end = row_of(self, after).end;
    bool inserted =
        line && revise(self, spliced(self->text, (weald_text_span){end, end}, line, error), error);
    free(row);
    free(line);
    return inserted;
}

bool weald_document_add(weald_document *document, weald_error *error) {
    int last = document->table->count - 1;
    int priority = 1;
    for (int i = 0; i <= last; i++) {
        priority = weald_max(priority, document->table->species[i].priority);
    }
    weald_string later = weald_format("%d", priority + 1);
    char *row = weald_copy_text("", error);
    row = row_with(document, row, weald_document_width(document) - 1, "", error);
    bool grows = weald_table_grows(document->table);
    row = row_with(document, row, place_of(document, grows ? "growth" : "radius"),
                   grows ? "oak" : "3", error);
    weald_document copy;
    if (!weald_document_copy(&copy, document, error)) {
        free(row);
        return commit(document, &copy, false);
    }
    return commit(document, &copy,
                  insert_row(&copy, last, row, "new species", error) &&
                      (grows || set_cell(&copy, last + 1, "model", "oak", error)) &&
                      (place_of(&copy, "priority") == ABSENT ||
                       set_cell(&copy, last + 1, "priority", later.text, error)));
}

bool weald_document_duplicate(weald_document *document, int species, weald_error *error) {
    const weald_species *original = &document->table->species[species];
    weald_document copy;
    return commit(document, &copy,
                  weald_document_copy(&copy, document, error) &&
                      insert_row(&copy, species, text_of(row_of(&copy, species), error),
                                 original->name, error) &&
                      keep_model(&copy, species + 1, original, error));
}

bool weald_document_remove(weald_document *document, int species, weald_error *error) {
    if (document->table->count == 1) {
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "%s is the table's only species; add another first, or hide it",
                          document->table->species[species].name);
    }
    weald_text_span row = row_of(document, species);
    row.start--; /* The line end before it: the last row may have none of its own. */
    return revise(document, spliced(document->text, row, "", error), error);
}

static bool swap_rows(weald_document *self, int upper, int lower, weald_error *error) {
    weald_text_span first = row_of(self, upper);
    weald_text_span second = row_of(self, lower);
    char *text = weald_copy_text(self->text, error);
    if (text) {
        char *end = weald_put_bytes(text + (first.start - self->text), second.start,
                                    second.end - second.start);
        end = weald_put_bytes(end, first.end, second.start - first.end);
        memcpy(end, first.start, first.end - first.start);
    }
    return revise(self, text, error);
}

bool weald_document_swap(weald_document *document, int one, int other, weald_error *error) {
    int upper = weald_min(one, other), lower = weald_max(one, other);
    weald_string first = weald_document_cell(document, upper, "priority");
    weald_string second = weald_document_cell(document, lower, "priority");
    weald_document copy;
    return upper == lower || commit(document, &copy,
                                    weald_document_copy(&copy, document, error) &&
                                        swap_rows(&copy, upper, lower, error) &&
                                        set_cell(&copy, upper, "priority", first.text, error) &&
                                        set_cell(&copy, lower, "priority", second.text, error));
}

/* ---- Moving ---- */

/* If `name`, with or without `extension`, is a file beside the table, leads there from `path`. */
static bool redirect(weald_document *self, int species, const char *column, const char *name,
                     const char *extension, const char *path, weald_error *error) {
    weald_path file = weald_path_named_in(self->table->path.text, name);
    if (name[0] == '/' ||
        (!weald_file_exists(file.text) &&
         !weald_file_exists(weald_path_format("%s%s", file.text, extension).text))) {
        return true;
    }
    weald_path way = weald_path_from(path, file.text);
    return strcmp(way.text, name) == 0 || set_cell(self, species, column, way.text, error);
}

/* The file of a species' profile, if that is named from the table's folder; otherwise empty. */
static weald_path own_profile(const weald_table *table, int species) {
    const char *name = table->species[species].growth;
    for (int place = 0; name && name[0] != '/' && place < WEALD_PROFILE_PLACES - 1; place++) {
        weald_path file = weald_growth_profile_place(name, table->path.text, place);
        if (weald_file_exists(file.text)) {
            return file;
        }
    }
    return (weald_path){0};
}

/* Each change reads the table again, and its profiles with it. So while the table moves, they go by
 * their absolute paths. */
static bool pin_profile(weald_document *self, const weald_table *former, int species,
                        weald_error *error) {
    weald_path file = own_profile(former, species), real;
    return !file.text[0] || !weald_real_path(file.text, real.text) ||
           set_cell(self, species, "growth", real.text, error);
}

static bool unpin_profile(weald_document *self, const weald_table *former, int species,
                          weald_error *error) {
    weald_path file = own_profile(former, species);
    if (!file.text[0]) {
        return true;
    }
    const char *name = former->species[species].growth;
    weald_path way =
        weald_path_from(self->table->path.text, weald_path_named_in(former->path.text, name).text);
    return set_cell(self, species, "growth", way.text, error);
}

bool weald_document_move(weald_document *document, const char *path, weald_error *error) {
    const weald_table *former = document->table;
    weald_document copy;
    bool moved = weald_document_copy(&copy, document, error);
    /* What a shipped table names is found from anywhere. */
    int count = weald_document_is_shipped(document) ? 0 : former->count;
    for (int i = 0; moved && i < count; i++) {
        const weald_species *species = &former->species[i];
        const char *model = weald_species_model(species);
        moved = redirect(&copy, i, "model", model, ".lsys", path, error) &&
                (!species->mask || redirect(&copy, i, "mask", species->mask, "", path, error)) &&
                pin_profile(&copy, former, i, error);
    }
    if (moved) {
        copy.table->path = weald_path_format("%s", path);
    }
    for (int i = 0; moved && i < count; i++) {
        moved = unpin_profile(&copy, former, i, error);
    }
    return commit(document, &copy, moved);
}
