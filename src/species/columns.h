/* The table's columns, and what each accepts: a species' own fields, then a criterion for each
 * layer that all species share. */
#pragma once

#include "species/table.h"

enum { WEALD_COLUMN_NAME, WEALD_COLUMN_RADIUS, WEALD_COLUMN_LIMIT = 32 + WEALD_LAYER_LIMIT };

int weald_column_count(const weald_layer_list *layers);

/* The layer that a criterion looks at; -1 for another column. */
int weald_column_layer(const weald_layer_list *layers, int column);

const char *weald_column_name(const weald_layer_list *layers, int column);

/* Such as "m"; empty for plain numbers; NULL for a column of text. */
const char *weald_column_unit(const weald_layer_list *layers, int column);

/* `name` must be one of theirs, as weald_column_name spells it. */
int weald_column_named(const weald_layer_list *layers, const char *name);

/* Whether `text` starts with #rrggbb. */
bool weald_is_color(const char *text);

/* A species before any cell is read, and after all are: what is still unset follows from
 * the rest. */
weald_species weald_species_defaults(void);
void weald_species_complete(const weald_layer_list *layers, weald_species *species);

/* Stores a cell that is not empty; if it is wrong, returns the cause and the mend, and otherwise
 * NULL. A text of the species then borrows `cell`. `separator` is the file's. */
const char *weald_column_read(const weald_layer_list *layers, int column, const char *cell,
                              char separator, weald_species *species);
