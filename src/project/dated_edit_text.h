/* Dated edits as lines of a scene, such as `fell = 20, circle 400 300 50`. */
#pragma once

#include "project/dated_edit.h"
#include "project/scene_lines.h"

enum { WEALD_TREATMENT_KINDS = WEALD_TREATMENT_REPLANT + 1 };

const char *weald_treatment_key(weald_treatment_kind kind);
bool weald_treatment_kind_of(const char *key, weald_treatment_kind *kind); /* False for no such. */

/* Appends the edit of a line whose key is a treatment's. Files are named from the folder of
 * `scene_path`. The error does not name the line. */
bool weald_dated_edit_read(weald_dated_edit_list *list, const weald_scene_line *line,
                           const char *scene_path, weald_error *error);

/* Writes the line's value, which may be very long. */
void weald_dated_edit_write(const weald_dated_edit *edit, const char *scene_path, FILE *stream);
