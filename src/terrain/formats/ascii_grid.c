/* GDAL reads a word as 0, and drops values past the last cell. Each would be a silent misread, so
 * the text is checked before GDAL sees it. */
#include "terrain/formats/ascii_grid.h"

#include "core/chars.h"
#include "core/memory.h"
#include "terrain/formats/readers.h"

#include <ctype.h>
#include <string.h>

static const char BLANKS[] = " \t\n";
static const char DIGITS[] = "0123456789";

enum { LONGEST_QUOTE = 24 };

typedef struct {
    const char *text;
    size_t length; /* 0 at the end of the file. */
    size_t line;
} word;

static word word_after(word last) {
    const char *text = last.text + last.length;
    for (size_t blanks = strspn(text, BLANKS); blanks > 0; blanks--) {
        last.line += *text++ == '\n';
    }
    return (word){text, strcspn(text, BLANKS), last.line};
}

static bool is_word(word found, const char *text) {
    return found.length == strlen(text) && weald_caseless_equal_n(found.text, text, found.length);
}

static const char *skip_sign(const char *text) {
    return text + (*text == '-' || *text == '+');
}

bool weald_is_grid_number(const char *text, size_t length) {
    const char *at = skip_sign(text);
    size_t whole = strspn(at, DIGITS);
    at += whole;
    bool has_point = at < text + length && (*at == '.' || *at == ',');
    size_t fraction = has_point ? strspn(++at, DIGITS) : 0;
    at += fraction;
    if ((*at == 'e' || *at == 'E') && isdigit((unsigned char)*skip_sign(at + 1))) {
        at = skip_sign(at + 1);
        at += strspn(at, DIGITS);
    }
    return (whole + fraction > 0 && at == text + length) || is_word((word){text, length, 0}, "nan");
}

static bool is_number(word found) {
    return weald_is_grid_number(found.text, found.length);
}

static bool not_a_number(word found, weald_error *error) {
    return weald_fail(
        error, WEALD_ERROR_INPUT,
        "line %zu: '%.*s' is not a number; part the heights by spaces, and give missing "
        "ones the header's NODATA_value",
        found.line, (int)(found.length < LONGEST_QUOTE ? found.length : LONGEST_QUOTE), found.text);
}

static bool is_key(word found) {
    static const char *const keys[] = {"ncols",     "nrows",       "xllcorner", "yllcorner",
                                       "xllcenter", "yllcenter",   "cellsize",  "dx",
                                       "dy",        "nodata_value"};
    for (int i = 0; i < WEALD_COUNT(keys); i++) {
        if (is_word(found, keys[i])) {
            return true;
        }
    }
    return false;
}

static int64_t count_in(word value) {
    int64_t count = strtoll(value.text, NULL, 10);
    return count < 0 ? 0 : count;
}

/* Moves `at` to the first height. */
static bool check_header(word *at, int64_t *columns, int64_t *rows, weald_error *error) {
    *columns = *rows = -1;
    while (is_key(*at)) {
        word value = word_after(*at);
        if (!is_number(value)) {
            return value.length ? not_a_number(value, error) : weald_cut_short(error);
        }
        *columns = is_word(*at, "ncols") ? count_in(value) : *columns;
        *rows = is_word(*at, "nrows") ? count_in(value) : *rows;
        *at = word_after(value);
    }
    if (*columns < 0 || *rows < 0) {
        return weald_fail(
            error, WEALD_ERROR_INPUT,
            "line %zu: an ESRI ASCII grid must start with ncols and nrows, each followed "
            "by a space and a number",
            at->line);
    }
    /* A crop may yet bring a large grid within the limits. */
    bool is_possible = *columns > 0 && *rows > 0 && *columns <= INT32_MAX && *rows <= INT32_MAX;
    return is_possible || weald_terrain_check_size(*columns, *rows, error);
}

bool weald_check_ascii_grid(const char *text, weald_error *error) {
    word at = word_after((word){text, 0, 1});
    int64_t columns;
    int64_t rows;
    if (!check_header(&at, &columns, &rows, error)) {
        return false;
    }
    int64_t count = 0;
    for (; at.length > 0; at = word_after(at), count++) {
        if (!is_number(at)) {
            return not_a_number(at, error);
        }
    }
    return count == columns * rows ||
           weald_fail(error, WEALD_ERROR_INPUT,
                      "it has %jd heights, but its header promises %jd × %jd; %s", (intmax_t)count,
                      (intmax_t)columns, (intmax_t)rows,
                      count < columns * rows ? "if it is cut short, copy or export it again"
                                             : "correct ncols and nrows");
}
