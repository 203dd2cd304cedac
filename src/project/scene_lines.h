/* The lines of a scene's file, which is INI text, for the reader and the writer alike. */
#pragma once

#include "core/file.h"

enum {
    WEALD_SCENE_VERSION = 2,
    WEALD_SCENE_SIZE_LIMIT =
        1 << 30, /* Bytes: room for the most edits, each of the longest kind. */
};

#define WEALD_VERSION_KEY "version"
#define WEALD_HIDE_KEY "hide"

/* The pointers are into the text, in this order. A line with no key has an empty value. */
typedef struct {
    int number;
    const char *start, *value, *value_end, *end;
    const char *typed_key; /* NULL for a blank line, a comment or a section's header. */
    const char *key;       /* The same, with _ for spaces and dashes. */
    const char *section;   /* The one that this line opens, or NULL. */
} weald_scene_line;

typedef void weald_scene_line_visitor(void *user, const weald_scene_line *line);

/* Returns the number of the first line that is of no kind, or 0. */
int weald_scene_lines(const char *text, weald_scene_line_visitor *visit, void *user);

/* With its quotes, if it has any. */
weald_string weald_scene_line_value(const weald_scene_line *line);
