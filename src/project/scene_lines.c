#include "project/scene_lines.h"

#include <ini.h>
#include <string.h>

enum { LONGEST_KEY = 200 }; /* inih cuts its copy of a line there, so values come from the text. */

typedef struct {
    const char *rest; /* Of the text. */
    weald_scene_line line;
    const char *copy; /* inih's, of the line from `first`. */
    const char *first;
    weald_scene_line_visitor *visit;
    void *user;
} splitter;

static const char *skip_blanks(const char *text) {
    return text + strspn(text, " \t");
}

/* inih tells only of pairs. */
static void visit_unless_pair(const splitter *self) {
    weald_scene_line line = self->line;
    char section[LONGEST_KEY];
    if (*self->first == '[') {
        snprintf(section, sizeof section, "%.*s", (int)strcspn(self->first + 1, "]\n"),
                 self->first + 1);
        line.section = section;
    }
    if (line.section || self->first == line.end || *self->first == '#' || *self->first == ';') {
        self->visit(self->user, &line);
    }
}

/* Without its indent, by which inih would take it for more of the last value. */
static char *next_line(char *copy, int room, void *user) {
    splitter *self = user;
    if (!*self->rest) {
        return NULL;
    }
    const char *start = self->rest, *end = start + strcspn(start, "\n");
    self->line = (weald_scene_line){self->line.number + 1, start, end, end, end, NULL, NULL, NULL};
    self->rest = end + (*end == '\n');
    self->first = skip_blanks(start);
    self->copy = copy;
    visit_unless_pair(self);
    snprintf(copy, room - 1, "%.*s", (int)(end - self->first), self->first);
    return copy;
}

/* At the end of the line or a comment, less any blanks before that. */
static const char *end_of_value(const char *value) {
    const char *end = value;
    bool in_quotes = false;
    for (const char *next = value; *next && *next != '\n'; next++) {
        bool is_blank = *next == ' ' || *next == '\t';
        if (!in_quotes && is_blank && (next[1] == ';' || next[1] == '#')) {
            break;
        }
        in_quotes ^= *next == '"';
        end = is_blank ? end : next + 1;
    }
    return end;
}

/* No two sections share a key, so a line means the same wherever it stands. */
static int visit_pair(void *user, const char *section, const char *key, const char *cut_value) {
    (void)section;
    splitter *self = user;
    char plain_key[LONGEST_KEY];
    snprintf(plain_key, sizeof plain_key, "%s", key);
    for (char *gap = plain_key; (gap = strpbrk(gap, " -"));) {
        *gap = '_';
    }
    weald_scene_line line = self->line;
    line.typed_key = key;
    line.key = plain_key;
    line.value = skip_blanks(self->first + (cut_value - self->copy));
    line.value_end = end_of_value(line.value);
    self->visit(self->user, &line);
    return true;
}

int weald_scene_lines(const char *text, weald_scene_line_visitor *visit, void *user) {
    splitter self = {.rest = text, .visit = visit, .user = user};
    return ini_parse_stream(next_line, &self, visit_pair, &self);
}

weald_string weald_scene_line_value(const weald_scene_line *line) {
    return weald_format("%.*s", (int)(line->value_end - line->value), line->value);
}
