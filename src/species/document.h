/* A table as its author wrote it. A change rewrites only the cells that it concerns, so comments,
 * other columns, order, quotes, separator, line ends and encoding all stay. */
#pragma once

#include "core/text.h"
#include "species/table.h"

/* Starts as {0}. */
typedef struct {
    char *text; /* UTF-8, with "\n" line ends. */
    weald_spelling spelling;
    weald_table *table; /* What the text means. Its path is the document's. */
} weald_document;

/* Takes a path, or the bare name of a shipped table. */
bool weald_document_load(weald_document *document, const char *name, const weald_context *context,
                         weald_error *error);
bool weald_document_copy(weald_document *copy, const weald_document *document, weald_error *error);
void weald_document_free(weald_document *document);

bool weald_document_is_shipped(const weald_document *document);

/* Writes it to its path, atomically. A shipped table is never overwritten. */
bool weald_document_save(const weald_document *document, weald_error *error);

/* The table's header has this many cells, the author's own columns included. */
int weald_document_width(const weald_document *document);
weald_string weald_document_heading(const weald_document *document, int place);

/* A column goes by one of Weald's names, or by its heading. Empty if the table lacks it. */
weald_string weald_document_cell(const weald_document *document, int species, const char *column);

/* If one of these would make the table wrong, it says why and changes nothing. */

/* Adds the column, if the table lacks it. A renamed species keeps its model. */
bool weald_document_set(weald_document *document, int species, const char *column,
                        const char *value, weald_error *error);

/* A new last row, which is planted last. */
bool weald_document_add(weald_document *document, weald_error *error);

/* A copy under a new name, in the next row. */
bool weald_document_duplicate(weald_document *document, int species, weald_error *error);
bool weald_document_remove(weald_document *document, int species, weald_error *error);

/* Swaps the rows and the priorities of two species, and so their places in the order of planting.
 */
bool weald_document_swap(weald_document *document, int one, int other, weald_error *error);

/* Gives it another path, from which it still finds the models, masks and profiles beside the old
 * one. */
bool weald_document_move(weald_document *document, const char *path, weald_error *error);
