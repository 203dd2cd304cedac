#include "project/dated_edit_text.h"

#include "core/blanks.h"
#include "core/chars.h"
#include "core/maths.h"
#include "core/text.h"
#include "forest/area.h"
#include "project/edit_text.h"

#include <math.h>

enum { MOST_FIELDS = 4 };

static const char BLANKS[] = " \t";

static const struct {
    const char *key, *fields;
    int field_count;
} FORMS[WEALD_TREATMENT_KINDS] = {
    [WEALD_TREATMENT_FELL] = {"fell", "YEAR, AREA", 2},
    [WEALD_TREATMENT_BURN] = {"burn", "YEAR, AREA", 2},
    [WEALD_TREATMENT_SELECT] = {"select", "YEAR, AREA, SHARE", 3},
    [WEALD_TREATMENT_REPLANT] = {"replant", "YEAR, AREA, SPECIES, SPACING", 4},
};

const char *weald_treatment_key(weald_treatment_kind kind) {
    return FORMS[kind].key;
}

bool weald_treatment_kind_of(const char *key, weald_treatment_kind *kind) {
    for (int i = 0; i < WEALD_TREATMENT_KINDS; i++) {
        if (weald_caseless_equal(key, FORMS[i].key)) {
            *kind = i;
            return true;
        }
    }
    return false;
}

/* ---- Reading ---- */

typedef struct {
    weald_treatment treatment;
    WEALD_LIST(weald_point) points;
    weald_path file; /* Empty for a circle or a polygon. */
} draft;

/* Cuts the text at the commas outside quotes. Returns the count, which is past MOST_FIELDS if they
 * do not all fit. */
static int split_fields(char *text, char *fields[MOST_FIELDS]) {
    int count = 0;
    for (bool is_last = false; !is_last && count <= MOST_FIELDS; count++) {
        char *start = text;
        for (bool in_quotes = false; *text && (in_quotes || *text != ','); text++) {
            in_quotes ^= *text == '"';
        }
        is_last = !*text;
        *text++ = '\0';
        if (count < MOST_FIELDS) {
            fields[count] = weald_trim(start);
        }
    }
    return count;
}

/* What follows `word` and a blank at the start of `text`, or NULL. */
static const char *after_word(const char *text, const char *word) {
    size_t length = strlen(word);
    bool starts = weald_caseless_equal_n(text, word, length) && strchr(BLANKS, text[length]);
    return starts ? text + length : NULL;
}

static bool take_number(const char **text, double *number, weald_error *error) {
    const char *start = *text + strspn(*text, BLANKS);
    if (!*start) {
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "its area lacks a number; give circle X Y R, or polygon and an X and a Y "
                          "for each corner");
    }
    *text = weald_scan_number(start, number);
    return (*text && strchr(BLANKS, **text)) ||
           weald_fail(error, WEALD_ERROR_INPUT,
                      "'%.*s' in its area is not a number; give metres, with spaces between them",
                      weald_min((int)strcspn(start, BLANKS), 40), start);
}

static bool take_point(draft *self, const char **text, weald_error *error) {
    weald_point point;
    return take_number(text, &point.x, error) && take_number(text, &point.y, error) &&
           weald_list_push(&self->points, point, error);
}

static bool read_circle(draft *self, const char *text, weald_error *error) {
    return take_point(self, &text, error) &&
           take_number(&text, &self->treatment.area.radius, error) &&
           (!*text || weald_fail(error, WEALD_ERROR_INPUT,
                                 "its circle has more than three numbers; give X Y R"));
}

/* One point past the limit is enough for weald_area_fault to refuse it. */
static bool read_polygon(draft *self, const char *text, weald_error *error) {
    bool is_read = true;
    while (is_read && *text && self->points.count <= WEALD_MOST_AREA_POINTS) {
        is_read = take_point(self, &text, error);
    }
    return is_read && (self->points.count >= 3 ||
                       weald_fail(error, WEALD_ERROR_INPUT,
                                  "its polygon has fewer than three corners; give more"));
}

static bool read_area(draft *self, const char *text, const char *scene_path, weald_error *error) {
    const char *circle = after_word(text, "circle"), *polygon = after_word(text, "polygon");
    if (!circle && !polygon) {
        self->file = weald_path_named_in(scene_path, *text ? weald_text_unquote(text).text : ".");
        return true;
    }
    bool is_read = circle ? read_circle(self, circle, error) : read_polygon(self, polygon, error);
    self->treatment.area.points = self->points.items;
    self->treatment.area.count = self->points.count;
    return is_read;
}

/* Ranges are for weald_treatment_fault to judge, so a huge number need only stay out of range. */
static bool read_number(const char *text, const char *name, double *number, weald_error *error) {
    const double huge = 1e6;
    if (!weald_parse_number(text, number)) {
        return weald_fail(error, WEALD_ERROR_INPUT, "its %s is '%.40s'; give a number", name, text);
    }
    *number = fmax(-huge, fmin(*number, huge));
    return true;
}

static bool read_float(const char *text, const char *name, float *number, weald_error *error) {
    double exact;
    bool is_read = read_number(text, name, &exact, error);
    *number = is_read ? (float)exact : 0;
    return is_read;
}

static bool read_year(const char *text, int *year, weald_error *error) {
    double number;
    if (!read_number(text, "year", &number, error)) {
        return false;
    }
    *year = (int)number;
    return number == floor(number) ||
           weald_fail(error, WEALD_ERROR_INPUT,
                      "its year is %.40s; give a whole one, counted from today", text);
}

static bool read_species(const char *text, weald_treatment *treatment, weald_error *error) {
    weald_string name = weald_text_unquote(text);
    return snprintf(treatment->species, sizeof treatment->species, "%s", name.text) <
               (int)sizeof treatment->species ||
           weald_fail(error, WEALD_ERROR_INPUT, "its species' name is too long; give the table's");
}

static bool read_fields(draft *self, char *text, const char *scene_path, weald_error *error) {
    weald_treatment *treatment = &self->treatment;
    char *fields[MOST_FIELDS] = {text, text, text, text};
    if (split_fields(text, fields) != FORMS[treatment->kind].field_count) {
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "expected %s; an AREA is circle X Y R, polygon X Y X Y X Y ..., or a "
                          "vector file, and has no comma outside quotes",
                          FORMS[treatment->kind].fields);
    }
    if (!read_year(fields[0], &treatment->year, error) ||
        !read_area(self, fields[1], scene_path, error)) {
        return false;
    }
    switch (treatment->kind) {
    case WEALD_TREATMENT_SELECT: return read_float(fields[2], "share", &treatment->share, error);
    case WEALD_TREATMENT_REPLANT:
        return read_species(fields[2], treatment, error) &&
               read_float(fields[3], "spacing", &treatment->spacing, error);
    default: return true;
    }
}

/* As with hand edits, the whole value may be in quotes. A year never starts with one. */
static char *copy_value(const weald_scene_line *line, weald_error *error) {
    size_t length = (size_t)(line->value_end - line->value);
    char *text = weald_allocate(length + 1, 1, error);
    bool is_quoted = length >= 2 && line->value[0] == '"' && line->value_end[-1] == '"';
    char *end = text;
    for (size_t i = is_quoted; text && i + is_quoted < length; i++) {
        *end++ = line->value[i];
        i += is_quoted && line->value[i] == '"' && line->value[i + 1] == '"';
    }
    return text;
}

bool weald_dated_edit_read(weald_dated_edit_list *list, const weald_scene_line *line,
                           const char *scene_path, weald_error *error) {
    draft self = {0};
    weald_treatment_kind_of(line->key, &self.treatment.kind);
    char *text = copy_value(line, error);
    bool is_read = text && read_fields(&self, text, scene_path, error) &&
                   weald_dated_edits_add(list, &self.treatment,
                                         *self.file.text ? self.file.text : NULL, error);
    if (is_read) {
        list->items[list->count - 1].line = line->number;
    }
    free(self.points.items);
    free(text);
    return is_read;
}

/* ---- Writing ---- */

static void write_name(const char *name, FILE *stream) {
    bool misleads = strchr(name, ',') || after_word(name, "circle") || after_word(name, "polygon");
    fputs((misleads ? weald_text_quote(name) : weald_quoted(name)).text, stream);
}

static void write_area(const weald_area *area, FILE *stream) {
    fputs(area->radius > 0 ? "circle" : "polygon", stream);
    for (size_t i = 0; i < area->count; i++) {
        fprintf(stream, " %s %s", weald_spell_double(area->points[i].x).text,
                weald_spell_double(area->points[i].y).text);
    }
    if (area->radius > 0) {
        fprintf(stream, " %s", weald_spell_double(area->radius).text);
    }
}

void weald_dated_edit_write(const weald_dated_edit *edit, const char *scene_path, FILE *stream) {
    const weald_treatment *treatment = &edit->treatment;
    fprintf(stream, "%d, ", treatment->year);
    if (edit->file) {
        write_name(weald_path_from(scene_path, edit->file).text, stream);
    } else {
        write_area(&treatment->area, stream);
    }
    if (treatment->kind == WEALD_TREATMENT_SELECT) {
        fprintf(stream, ", %s", weald_spell_float(treatment->share).text);
    } else if (treatment->kind == WEALD_TREATMENT_REPLANT) {
        fputs(", ", stream);
        write_name(treatment->species, stream);
        fprintf(stream, ", %s", weald_spell_float(treatment->spacing).text);
    }
}
