/* The table's columns, and what each accepts. */
#pragma once

#include "species/table.h"

enum { WEALD_COLUMN_NAME, WEALD_COLUMN_RADIUS, WEALD_COLUMN_COUNT = 22 };

const char *weald_column_name(int column);

/* "m", "°" or empty; NULL for a column of text. */
const char *weald_column_unit(int column);

/* `name` must be one of theirs, as weald_column_name spells it. */
int weald_column_named(const char *name);

/* Whether `text` starts with #rrggbb. */
bool weald_is_color(const char *text);

/* A species before any cell is read, and after all are: what is still unset follows from
 * the rest. */
weald_species weald_species_defaults(void);
void weald_species_complete(weald_species *species);

/* Stores a cell that is not empty; if it is wrong, returns the cause and the mend, and otherwise
 * NULL. A text of the species then borrows `cell`. `separator` is the file's. */
const char *weald_column_read(int column, const char *cell, char separator, weald_species *species);
