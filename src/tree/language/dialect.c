#include "tree/language/dialect.h"

#include "core/file.h"

#include <ctype.h>
#include <string.h>

static const char *next_line(const char *line) {
    const char *end = strchr(line, '\n');
    return end ? end + 1 : NULL;
}

/* What follows `words` at the start of a line, in any letter case and spacing; or NULL. */
static const char *after(const char *line, const char *words) {
    for (; *words; words++, line++) {
        line += strspn(line, " \t");
        if (tolower((unsigned char)*line) != *words) {
            return NULL;
        }
    }
    return line;
}

static bool has_line(const char *text, const char *words) {
    const char *line = text;
    while (line && !after(line, words)) {
        line = next_line(line);
    }
    return line != NULL;
}

/* ---- Whole files ---- */

/* An entry is "Name {", then lines such as "Axiom F", with no '='. */
static bool is_fractint(const char *text) {
    bool is_open = false;
    for (const char *line = text; line; line = next_line(line)) {
        const char *rest = after(line, "axiom");
        if (is_open && rest && isblank((unsigned char)*rest) && !after(rest, "=") &&
            !after(rest, ":")) {
            return true;
        }
        is_open |= line[strcspn(line, "{=>#;\n")] == '{';
    }
    return false;
}

static bool blame_file(const char *text, const char *path, weald_error *error) {
    const char *dialect, *changes;
    if (has_line(text, "lsystem:")) {
        dialect = "a cpfg (L-studio)";
        changes = "'steps =' for 'derivation length:', '->' for '-->' and '!(w)' for '#(w)', and "
                  "leave out 'Lsystem:' and 'endlsystem'";
    } else if (has_line(text, "production:") || has_line(text, "derivationlength:")) {
        dialect = "an L-Py";
        changes = "'steps =' for 'derivation length:', '->' for '-->' or 'produce', '!(w)' for "
                  "'_(w)' and one letter a module, and leave out 'production:' and all Python";
    } else if (is_fractint(text)) {
        dialect = "a Fractint";
        changes = "one entry a file, without its name and braces, 'angle = 360/n' for 'Angle n', "
                  "'->' for a rule's '=', 'f' for 'G' and '#' for ';'";
    } else {
        return false;
    }
    weald_error_set(error, WEALD_ERROR_INPUT,
                    "%s: this is %s file, which Weald does not read; write %s, as in:\n"
                    "    turtle = abop\n    steps = 4\n    angle = 25\n    axiom = F\n"
                    "    F -> F[+F]F[-F]F",
                    path, dialect, changes);
    return true;
}

/* ---- The width symbol ---- */

static bool holds_symbols(const char *line, const char *end) {
    weald_string code = weald_format("%.*s", (int)(end - line), line);
    return strstr(code.text, "->") || strstr(code.text, "→") || after(code.text, "axiom") ||
           after(code.text, "ω") || after(code.text, "...");
}

/* "#(w)" and "#F[+A]" are symbols, and so is "F#F"; "# note" and "F#note" are comments. */
static bool is_width_symbol(const char *mark) {
    size_t length = strcspn(mark + 1, " \t\n");
    bool has_prose = strcspn(mark + 1, "abcdeghijklmnopqrstuvwxyz") < length;
    return mark[1] == '(' || strcspn(mark + 1, "[]") < length ||
           (length > 0 && !has_prose && !isblank((unsigned char)mark[-1]));
}

/* The doubt about the first such '#', or an empty text. */
static weald_string doubt_width(const char *text, const char *path) {
    int number = 1;
    for (const char *line = text; line; line = next_line(line), number++) {
        const char *mark = line + strcspn(line, "#\n");
        if (*mark == '#' && mark > line && is_width_symbol(mark) && holds_symbols(line, mark)) {
            int column = 1;
            for (const char *byte = line; byte < mark; byte++) {
                column += (*byte & 0xc0) != 0x80;
            }
            return weald_format("%s:%d:%d: '#' begins a comment, so the rest of this line is "
                                "not read; for cpfg's width symbol write '!(w)' with 'turtle "
                                "= abop', and for a comment put a space after '#'",
                                path, number, column);
        }
    }
    return (weald_string){0};
}

void weald_dialect_explain(const char *text, const char *path, weald_error *error) {
    if (error->kind != WEALD_ERROR_INPUT || blame_file(text, path, error)) {
        return;
    }
    weald_string doubt = doubt_width(text, path);
    if (doubt.text[0]) {
        weald_error_add(error, WEALD_ERROR_INPUT, "%s", doubt.text);
    }
}

void weald_dialect_note_width(const char *text, const char *path, const weald_context *context) {
    weald_string doubt = doubt_width(text, path);
    if (doubt.text[0]) {
        weald_note(context, "%s", doubt.text);
    }
}
