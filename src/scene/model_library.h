/* The models that a species table names, each loaded once and with its materials painted. */
#pragma once

#include "scene/tree_materials.h"
#include "species/table.h"

typedef struct {
    weald_model *model;
    uint64_t file; /* Its path and version, hashed. */
    weald_tree_materials materials;
} weald_library_entry;

/* Starts as {0}. Species that name the same file share an entry, and entries never move. */
typedef struct {
    int count;
    weald_library_entry *entries[WEALD_SPECIES_LIMIT];
    int model_of_species[WEALD_SPECIES_LIMIT]; /* For the table that it was last filled from. */
} weald_model_library;

/* Whether it can be filled from this table, and holds few models that the table does not use. */
bool weald_model_library_has_room(const weald_model_library *library, const weald_table *table);

/* Adds the table's models that are new or have changed; some stay even if it fails. A shallow copy
 * may be filled while other threads read the original. */
bool weald_model_library_fill(weald_model_library *library, const weald_table *table,
                              const weald_context *context, weald_error *error);

/* Frees all but the first `kept` entries. */
void weald_model_library_truncate(weald_model_library *library, int kept);

static inline const weald_library_entry *
weald_model_library_find(const weald_model_library *library, int species) {
    return library->entries[library->model_of_species[species]];
}
