/* What a user can change. Each is one step to undo; if it is refused, the editor's notice
 * says why. */
#pragma once

#include "viewer/editor/editor.h"

/* Of the selected species. Its hand edits follow a new name. */
bool change_cell(editor *self, const char *column, const char *value);

/* Gives the selected species a growth profile or, if that is empty, makes it timeless. Cells that
 * no longer apply are emptied, and a timeless species gets the radius that it needs. */
bool change_growth(editor *self, const char *profile);

typedef enum { ROW_ADD, ROW_COPY, ROW_REMOVE, ROW_UP, ROW_DOWN } row_change;

/* Of the selected species. Up and down are in the order of planting. A new species is selected. */
bool change_row(editor *self, row_change change);

bool change_hiding(editor *self, int species, bool hidden);

/* As in a scene's file: "seed", "7". */
bool change_setting(editor *self, const char *key, const char *value);

bool change_by_hand(editor *self, const weald_edit *edits, size_t count);

/* Adds a dated edit, or removes one. */
bool change_by_treating(editor *self, const weald_treatment *treatment);
bool change_by_untreating(editor *self, size_t index);
