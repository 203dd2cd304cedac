/* A model's text, the place reached in it, and errors that name that place. */
#pragma once

#include "core/memory.h"

/* Printed signs that have no ASCII twin, as the source spells them. */
enum { WEALD_SIGN_ARROW = 1, WEALD_SIGN_OMEGA, WEALD_SIGN_DELTA, WEALD_SIGN_UNKNOWN };

typedef struct {
    int line, column; /* From 1, in characters. */
} weald_text_position;

typedef struct {
    char text[32];
} weald_name;

typedef struct {
    const char *path;
    const char *original; /* UTF-8. */
    char *text;           /* The same, with one byte for each character. */
    const char *at;
    const char *line_start;
    int line;
    weald_error *error;
} weald_source_text;

bool weald_source_open(weald_source_text *source, const char *text, const char *path,
                       weald_error *error);
void weald_source_close(weald_source_text *source);

/* Moves to the start of the next line; false at the end of the text. */
bool weald_source_next_line(weald_source_text *source);

/* Skips blanks, comments and the "..." that continues a line, and returns the next character:
 * zero where the statement ends. */
char weald_source_peek(weald_source_text *source);

void weald_source_skip_blanks(weald_source_text *source);

/* Whether `token` comes next; `take` also passes it. */
bool weald_source_sees(weald_source_text *source, const char *token);
bool weald_source_take(weald_source_text *source, const char *token);

/* Takes `token`, or fails saying that it was expected. */
bool weald_source_require(weald_source_text *source, const char *token);

/* Takes a name, or fails saying that `wanted` was expected. */
bool weald_source_name(weald_source_text *source, const char *wanted, weald_name *name);

/* Takes the rest of the statement, or what is in quotes, as the user spelled it. */
bool weald_source_verbatim(weald_source_text *source, char *text, size_t size);

/* The place of the next character that is not blank. */
weald_text_position weald_source_place(weald_source_text *source);

/* Sets the error "expected WANTED, but found ...". */
void weald_source_expected(weald_source_text *source, const char *wanted);

/* Puts "PATH:LINE:COLUMN: " before the error's message. */
void weald_position_locate(const char *path, weald_text_position place, weald_error *error);

/* Both set the error, and are false. */
#define weald_fail_expecting(source, wanted) (weald_source_expected(source, wanted), weald_false())
#define weald_fail_at(source, place, ...)                                                          \
    (weald_error_set((source)->error, WEALD_ERROR_INPUT, __VA_ARGS__),                             \
     weald_position_locate((source)->path, place, (source)->error), weald_false())
