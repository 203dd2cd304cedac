/* Reading a model's text, with the signs of printed books taken for their ASCII twins. */
#include "tree/language/source.h"

#include "core/chars.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

static const char BLANKS[] = " \t\r";
static const char CONTINUATION[] = "...";

static const char *next_character(const char *utf8) {
    do {
        utf8++;
    } while ((*utf8 & 0xc0) == 0x80);
    return utf8;
}

static char plain_character(const char *utf8) {
    static const struct {
        const char *printed;
        char plain;
    } signs[] = {{"→", WEALD_SIGN_ARROW},
                 {"⟶", WEALD_SIGN_ARROW},
                 {"⇒", WEALD_SIGN_ARROW},
                 {"ω", WEALD_SIGN_OMEGA},
                 {"δ", WEALD_SIGN_DELTA},
                 {"−", '-'},
                 {"–", '-'},
                 {"∗", '*'},
                 {"×", '*'},
                 {"∧", '^'},
                 {"′", '\''},
                 {"’", '\''},
                 {"°", ' '},
                 {"◦", ' '},
                 {"\u00a0", ' '},
                 {"\ufeff", ' '}};
    if ((*utf8 >= ' ' && *utf8 <= '~') || strchr("\t\r\n", *utf8)) {
        return *utf8;
    }
    for (int i = 0; i < WEALD_COUNT(signs); i++) {
        if (strncmp(utf8, signs[i].printed, strlen(signs[i].printed)) == 0) {
            return signs[i].plain;
        }
    }
    return WEALD_SIGN_UNKNOWN;
}

/* A comma is a decimal mark only in a number that ends its line, as in "angle = 22,5" or a weight.
 * Anywhere else it parts parameters. */
static void point_decimal_commas(char *text) {
    static const char digits[] = "0123456789";
    for (char *at = text; (at = strpbrk(at, "=:"));) {
        at += 1 + strspn(at + 1, " \t-");
        size_t whole = strspn(at, digits);
        size_t decimals = whole > 0 && at[whole] == ',' ? strspn(at + whole + 1, digits) : 0;
        const char *end = decimals > 0 ? at + whole + 1 + decimals : "-";
        if (strchr("#\n", end[strspn(end, " \t")])) {
            at[whole] = '.';
        }
    }
}

bool weald_source_open(weald_source_text *source, const char *text, const char *path,
                       weald_error *error) {
    char *plain = weald_allocate(strlen(text) + 1, 1, error);
    if (!plain) {
        return false;
    }
    *source = (weald_source_text){path, text, plain, plain, plain, 1, error};
    for (; *text; text = next_character(text)) {
        *plain++ = plain_character(text);
    }
    point_decimal_commas(source->text);
    return true;
}

void weald_source_close(weald_source_text *source) {
    free(source->text);
}

bool weald_source_next_line(weald_source_text *source) {
    const char *end = strchr(source->at, '\n');
    if (end) {
        source->at = source->line_start = end + 1;
        source->line++;
    }
    return end != NULL;
}

void weald_source_skip_blanks(weald_source_text *source) {
    source->at += strspn(source->at, BLANKS);
}

static bool skip_book_comment(weald_source_text *source) {
    const char *at = source->at;
    const char *end =
        strncmp(at, "/*", 2) ? NULL : weald_find_bytes(at, strcspn(at, "\n"), "*/", 2);
    source->at = end ? end + 2 : at;
    return end != NULL;
}

static bool skip_continuation(weald_source_text *source) {
    const char *end = strchr(source->at, '\n');
    const char *next = end ? end + 1 + strspn(end + 1, BLANKS) : "";
    if (strncmp(next, CONTINUATION, strlen(CONTINUATION)) != 0) {
        return false;
    }
    weald_source_next_line(source);
    source->at = next + strlen(CONTINUATION);
    return true;
}

char weald_source_peek(weald_source_text *source) {
    for (;;) {
        weald_source_skip_blanks(source);
        if (strchr("#\n", *source->at)) {
            if (!skip_continuation(source)) {
                return '\0';
            }
        } else if (!skip_book_comment(source)) {
            return *source->at;
        }
    }
}

bool weald_source_sees(weald_source_text *source, const char *token) {
    return weald_source_peek(source) && strncmp(source->at, token, strlen(token)) == 0;
}

bool weald_source_take(weald_source_text *source, const char *token) {
    bool seen = weald_source_sees(source, token);
    source->at += seen ? strlen(token) : 0;
    return seen;
}

bool weald_source_require(weald_source_text *source, const char *token) {
    char quoted[8];
    snprintf(quoted, sizeof quoted, "'%s'", token);
    return weald_source_take(source, token) || weald_fail_expecting(source, quoted);
}

bool weald_source_name(weald_source_text *source, const char *wanted, weald_name *name) {
    if (!isalpha(weald_source_peek(source))) {
        return weald_fail_expecting(source, wanted);
    }
    size_t length = 0;
    while (isalnum(source->at[length]) || source->at[length] == '_') {
        length++;
    }
    if (length >= sizeof name->text) {
        return weald_fail_at(source, weald_source_place(source),
                             "this name has more than %zu letters; shorten it",
                             sizeof name->text - 1);
    }
    *name = (weald_name){0};
    memcpy(name->text, source->at, length);
    source->at += length;
    return true;
}

static const char *original_of(const weald_source_text *source, const char *at) {
    const char *original = source->original;
    for (const char *plain = source->text; plain < at; plain++) {
        original = next_character(original);
    }
    return original;
}

bool weald_source_verbatim(weald_source_text *source, char *text, size_t size) {
    bool quoted = weald_source_take(source, "\"");
    const char *end = source->at + strcspn(source->at, quoted ? "\"\n" : "#\n");
    while (end > source->at && strchr(BLANKS, end[-1])) {
        end--;
    }
    if (end == source->at) {
        return weald_fail_expecting(source, "a file's name");
    }
    const char *start = original_of(source, source->at);
    snprintf(text, size, "%.*s", (int)(original_of(source, end) - start), start);
    source->at = end;
    return !quoted || weald_source_require(source, "\"");
}

weald_text_position weald_source_place(weald_source_text *source) {
    weald_source_peek(source);
    return (weald_text_position){source->line, (int)(source->at - source->line_start) + 1};
}

void weald_source_expected(weald_source_text *source, const char *wanted) {
    if (weald_source_peek(source)) {
        const char *found = original_of(source, source->at);
        weald_error_set(source->error, WEALD_ERROR_INPUT, "expected %s, but found '%.*s'", wanted,
                        (int)(next_character(found) - found), found);
    } else {
        weald_error_set(source->error, WEALD_ERROR_INPUT, "expected %s, but the line ends", wanted);
    }
    weald_position_locate(source->path, weald_source_place(source), source->error);
}

void weald_position_locate(const char *path, weald_text_position place, weald_error *error) {
    weald_error_locate(error, "%s:%d:%d", path, place.line, place.column);
}
