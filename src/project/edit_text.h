/* Hand edits as lines of a scene, such as `plant = 12.5, 30, 4711, fir`. */
#pragma once

#include "core/file.h"

enum { WEALD_EDIT_KINDS = WEALD_EDIT_CLEAR + 1 };

const char *weald_edit_key(weald_edit_kind kind);
bool weald_edit_kind_of(const char *key,
                        weald_edit_kind *kind); /* False if the key is no edit's. */

/* Whether two edits are the same in all but their species. */
bool weald_edits_coincide(const weald_edit *a, const weald_edit *b);

/* If the value is wrong, returns what was expected; otherwise NULL. */
const char *weald_edit_read(weald_edit_kind kind, const char *text, weald_edit *edit);
weald_string weald_edit_write(const weald_edit *edit);

/* A name or path in quotes if a reader could mistake it. */
weald_string weald_quoted(const char *text);
