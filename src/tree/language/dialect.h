/* Telling the files and habits of other L-system programs. */
#pragma once

#include "core/error.h"

/* For a text that does not parse: if it is L-Py's, cpfg's or Fractint's, replaces the error by one
 * message that says so and shows Weald's spelling. Otherwise adds the note below, if it applies. */
void weald_dialect_explain(const char *text, const char *path, weald_error *error);

/* Where a '#' among symbols seems meant as cpfg's width symbol, says that it began a comment. */
void weald_dialect_note_width(const char *text, const char *path, const weald_context *context);
