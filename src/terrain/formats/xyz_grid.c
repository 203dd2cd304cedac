/* XYZ as people export it: with titles, named columns in any order, and decimal commas. */
#include "terrain/formats/xyz_grid.h"

#include "core/chars.h"
#include "core/text.h"
#include "terrain/formats/ascii_grid.h"
#include "terrain/formats/readers.h"

#include <ctype.h>
#include <string.h>

enum { MOST_FIELDS = 12, MOST_TITLE_LINES = 20, LONGEST_QUOTE = 24 };

typedef struct {
    const char *text;
    int length;
} field;

typedef struct {
    field fields[MOST_FIELDS];
    int count; /* May be more than are kept. */
} row;

static const char *next_line(const char *line) {
    line += strcspn(line, "\r\n");
    return line + (*line != '\0');
}

/* Commas are decimal where something else parts three fields, and no comma ends one. */
static const char *separators_of(const char *line) {
    static const char blanks[] = " \t;\"\r\n";
    int count = 0;
    for (line += strspn(line, " \t;\""); *line && !strchr("\r\n", *line);
         line += strspn(line, " \t;\"")) {
        size_t length = strcspn(line, blanks);
        count = line[0] == ',' || line[length - 1] == ',' ? INT32_MIN : count + 1;
        line += length;
    }
    return count >= 3 ? " \t;\"" : " \t;\",";
}

/* A spreadsheet's error, such as #N/A or #REF!, stands for a number and starts no comment. */
static bool ends_fields(const char *at) {
    if (*at != '#') {
        return !*at || *at == '\r' || *at == '\n';
    }
    size_t length = strspn(at, "#ABCDEFGHIJKLMNOPQRSTUVWXYZ/0");
    bool is_error =
        strncmp(at, "#N/A", 4) == 0 || (length > 3 && at[length] && strchr("!?", at[length]));
    return !is_error;
}

static row split(const char *line, const char *separators) {
    row found = {0};
    for (line += strspn(line, separators); !ends_fields(line); found.count++) {
        int length = 0;
        while (line[length] && !strchr("\r\n", line[length]) && !strchr(separators, line[length])) {
            length++;
        }
        found.fields[weald_min(found.count, MOST_FIELDS - 1)] = (field){line, length};
        line += length + strspn(line + length, separators);
    }
    return found;
}

static bool is_number(field found) {
    return weald_is_grid_number(found.text, found.length);
}

static bool is_nan(field number) {
    return isalpha((unsigned char)number.text[0]);
}

static bool is_point(const char *line) {
    row found = split(line, separators_of(line));
    return found.count >= 3 && is_number(found.fields[0]) && is_number(found.fields[1]) &&
           is_number(found.fields[2]);
}

/* NULL if no point is near the top. Sets `*header` to the last line before it that is not empty. */
static const char *first_point(const char *text, const char **header, size_t *line) {
    *header = "";
    int titles = 0;
    for (*line = 1; *text && titles <= MOST_TITLE_LINES; text = next_line(text), ++*line) {
        if (is_point(text)) {
            return text;
        }
        if (split(text, " \t;,").count > 0) {
            *header = text;
            titles++;
        }
    }
    return NULL;
}

bool weald_looks_like_xyz(const char *start) {
    const char *header;
    size_t line;
    const char *first = first_point(start, &header, &line);
    const char *second = first ? next_line(first) : "";
    return is_point(second + strspn(second, "\r\n \t;,"));
}

/* 0 for x, 1 for y, 2 for z, or -1. */
static int axis_named(field name) {
    static const char *const starts[3][5] = {{"x", "lon", "lng", "east", "e"},
                                             {"y", "lat", "north", "n"},
                                             {"z", "ele", "height", "alt", "h"}};
    for (int i = 0; i < 3 * 5; i++) {
        const char *start = starts[i / 5][i % 5];
        size_t length = start ? strlen(start) : 0;
        if (start && weald_caseless_equal_n(name.text, start, length) &&
            (length > 1 || !isalpha((unsigned char)name.text[1]))) {
            return i / 5;
        }
    }
    return -1;
}

/* Sets which field holds each axis. Three fields without names are x, y and z. */
static bool find_columns(const char *header, int count, int columns[3], weald_error *error) {
    row names = split(header, " \t;\",");
    int named[3] = {-1, -1, -1};
    for (int i = weald_min(count, MOST_FIELDS) - 1; names.count == count && i >= 0; i--) {
        int axis = axis_named(names.fields[i]);
        if (axis >= 0) {
            named[axis] = i;
        }
    }
    bool is_placed = named[0] >= 0 && named[1] >= 0;
    columns[0] = is_placed ? named[0] : 0;
    columns[1] = is_placed ? named[1] : 1;
    columns[2] = count == 3 ? 3 - columns[0] - columns[1] : named[2];
    return count == 3 || (is_placed && named[2] >= 0 && count <= MOST_FIELDS) ||
           weald_fail(
               error, WEALD_ERROR_INPUT,
               "its lines have %d numbers; XYZ needs three, or a header that names x, y and z. "
               "For a table of heights, put an ESRI ASCII header above it",
               count);
}

/* The grid's rows or columns, as runs of points that share a coordinate. */
typedef struct {
    field shared;
    field end, first_end; /* The other coordinate, at the end of this run and of the first. */
    size_t length, first_length, count;
    bool is_ragged;
} run_tally;

static bool is_same(field first, field second) {
    return first.length == second.length && memcmp(first.text, second.text, first.length) == 0;
}

static void tally(run_tally *runs, field shared, field other) {
    if (runs->count == 0 || !is_same(shared, runs->shared)) {
        if (runs->count++ == 1) {
            runs->first_length = runs->length;
            runs->first_end = runs->end;
        }
        runs->is_ragged |= runs->length != runs->first_length;
        runs->shared = shared;
        runs->length = 0;
    }
    runs->length++;
    runs->end = other;
}

/* How many points the last run lacks, if all the others are alike. */
static size_t shortfall_of(const run_tally *runs) {
    bool ends_early = !runs->is_ragged && runs->length < runs->first_length &&
                      !is_same(runs->end, runs->first_end);
    return ends_early ? runs->first_length - runs->length : 0;
}

/* Infinite if it is too large, or too long to be meant. */
static double value_of(field number) {
    char digits[64] = {0};
    if (number.length >= (int)sizeof digits) {
        return INFINITY;
    }
    for (int i = 0; i < number.length; i++) {
        digits[i] = number.text[i] == ',' ? '.' : number.text[i];
    }
    double value;
    return is_nan(number) ? NAN : weald_scan_number(digits, &value) ? value : INFINITY;
}

static weald_xyz_point point_of(const row *point, const int columns[3]) {
    return (weald_xyz_point){
        {value_of(point->fields[columns[0]]), value_of(point->fields[columns[1]])},
        (float)value_of(point->fields[columns[2]])};
}

static bool check_point(const row *point, int count, const int columns[3], size_t line,
                        weald_error *error) {
    if (point->count != count) {
        return weald_fail(
            error, WEALD_ERROR_INPUT,
            "line %zu has %d fields, and the first point %d; mend it, or if the file is "
            "cut short, copy it again",
            line, point->count, count);
    }
    for (int axis = 0; axis < 3; axis++) {
        field found = point->fields[columns[axis]];
        if (!is_number(found) || (axis < 2 && is_nan(found))) {
            return weald_fail(error, WEALD_ERROR_INPUT,
                              "line %zu: '%.*s' is not a number; mend it, or leave out a point "
                              "that has no height",
                              line, weald_min(found.length, LONGEST_QUOTE), found.text);
        }
    }
    return true;
}

/* A first point with a fault in it must not pass for the header. */
static bool check_header(const char *header, const char *separators, weald_error *error) {
    row names = split(header, separators);
    int numbers = 0;
    for (int i = 0; i < weald_min(names.count, MOST_FIELDS); i++) {
        numbers += is_number(names.fields[i]);
    }
    return numbers < 2 ||
           weald_fail(error, WEALD_ERROR_INPUT,
                      "'%.*s' is neither a point nor a header; mend that line, or start it with #",
                      weald_min((int)strcspn(header, "\n"), 3 * LONGEST_QUOTE), header);
}

bool weald_parse_xyz(const char *text, weald_xyz_points *points, bool *lacks_last,
                     weald_error *error) {
    const char *header;
    size_t line;
    text = first_point(text, &header, &line);
    if (!text) {
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "no line near its top is a point; write x, y and z on each");
    }
    const char *separators = separators_of(text);
    int count = split(text, separators).count;
    int columns[3];
    run_tally runs[2] = {0};
    bool going =
        check_header(header, separators, error) && find_columns(header, count, columns, error);
    for (; going && *text; text = next_line(text), line++) {
        row point = split(text, separators);
        going = point.count == 0 || check_point(&point, count, columns, line, error);
        if (going && point.count > 0) {
            tally(&runs[0], point.fields[columns[0]], point.fields[columns[1]]);
            tally(&runs[1], point.fields[columns[1]], point.fields[columns[0]]);
            going = weald_list_push(points, point_of(&point, columns), error);
        }
    }
    size_t shortfall = shortfall_of(&runs[0]) + shortfall_of(&runs[1]);
    *lacks_last = shortfall == 1;
    return going &&
           (shortfall <= 1 ||
            weald_fail(error, WEALD_ERROR_INPUT,
                       "its last row or column lacks %zu points; if the file is cut short, "
                       "copy it again, or else list them with a height of nan",
                       shortfall));
}
