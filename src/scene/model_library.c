#include "scene/model_library.h"

#include "core/memory.h"
#include "core/parallel.h"
#include "core/random.h"

#include <assert.h>
#include <string.h>

static const char STAND_IN[] = "oak"; /* For a species that names no model and has none. */

static bool find_model(const weald_table *table, const weald_species *species, weald_path *path,
                       const weald_context *context, weald_error *error) {
    if (weald_model_find(weald_species_model(species), table->path.text, path, error)) {
        return true;
    }
    if (species->model) {
        weald_error_locate(error, "%s:%d", table->path.text, species->line);
        return false;
    }
    weald_note(
        context,
        "%s:%d: there is no model named '%s', so it is drawn as %s; name one in the column 'model'",
        table->path.text, species->line, species->name, STAND_IN);
    return weald_model_find(STAND_IN, NULL, path, error);
}

weald_model *weald_table_model(const weald_table *table, int species, const weald_context *context,
                               weald_error *error) {
    if (species < 0 || species >= table->count) {
        weald_error_set(error, WEALD_ERROR_INPUT,
                        "%s: there is no species %d; they run from 0 to %d", table->path.text,
                        species, table->count - 1);
        return NULL;
    }
    weald_path path;
    return find_model(table, &table->species[species], &path, context, error)
               ? weald_model_load(path.text, context, error)
               : NULL;
}

static int count_models(const weald_table *table) {
    int count = 0;
    for (int species = 0; species < table->count; species++) {
        const char *name = weald_species_model(&table->species[species]);
        int first = 0;
        while (strcmp(weald_species_model(&table->species[first]), name) != 0) {
            first++;
        }
        count += first == species;
    }
    return count;
}

bool weald_model_library_has_room(const weald_model_library *library, const weald_table *table) {
    const int most_unused = 8;
    int wanted = count_models(table);
    return library->count + wanted <= WEALD_SPECIES_LIMIT && library->count <= wanted + most_unused;
}

static bool add_entry(weald_model_library *library, const char *path, uint64_t file,
                      const weald_context *context, weald_error *error) {
    weald_library_entry *entry = weald_allocate(1, sizeof *entry, error);
    if (!entry) {
        return false;
    }
    library->entries[library->count++] = entry;
    entry->file = file;
    entry->model = weald_model_load(path, context, error);
    return entry->model != NULL;
}

static bool load_models(weald_model_library *library, const weald_table *table,
                        const weald_context *context, weald_error *error) {
    for (int species = 0; species < table->count; species++) {
        weald_path path;
        if (!find_model(table, &table->species[species], &path, context, error)) {
            return false;
        }
        uint64_t file = weald_hash_text(weald_file_version(path.text), path.text);
        int model = 0;
        while (model < library->count && library->entries[model]->file != file) {
            model++;
        }
        library->model_of_species[species] = model;
        if (model == library->count && !add_entry(library, path.text, file, context, error)) {
            return false;
        }
    }
    return true;
}

static bool paint_materials(void *entries, size_t index, int worker, weald_error *error) {
    (void)worker;
    weald_library_entry *entry = ((weald_library_entry **)entries)[index];
    return weald_tree_materials_paint(&entry->materials, entry->model, error);
}

bool weald_model_library_fill(weald_model_library *library, const weald_table *table,
                              const weald_context *context, weald_error *error) {
    assert(weald_model_library_has_room(library, table));
    int first = library->count;
    return load_models(library, table, context, error) &&
           weald_parallel_for("painting leaves", library->count - first, paint_materials,
                              (void *)&library->entries[first], context, error);
}

void weald_model_library_truncate(weald_model_library *library, int kept) {
    while (library->count > kept) {
        weald_library_entry *entry = library->entries[--library->count];
        weald_tree_materials_free(&entry->materials);
        weald_model_free(entry->model);
        free(entry);
    }
}
