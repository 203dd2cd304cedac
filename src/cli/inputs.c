#include "cli/inputs.h"

#include "export/side_files.h"
#include "platform/folders.h"
#include "species/table.h"
#include "terrain/terrain.h"
#include "tree/language/settings.h"

static const weald_context QUIET = {.threads = 1}; /* The command itself reports on its models. */

static bool identify(const char *path, cli_input *file) {
    weald_file_status status = weald_status_of(path);
    *file = (cli_input){status.device, status.inode, file->role};
    return status.kind == WEALD_ENTRY_FILE;
}

static bool add_file(cli_inputs *inputs, const char *path, const char *role, weald_error *error) {
    cli_input input = {.role = role};
    return !identify(path, &input) || weald_list_push(inputs, input, error);
}

/* Frees the model, which may be NULL. */
static bool add_pictures(cli_inputs *inputs, weald_model *model, weald_error *error) {
    const weald_settings *settings = model ? &model->declared.values : NULL;
    bool added =
        !settings || (add_file(inputs, settings->leaf_image.text, "a leaf's picture", error) &&
                      add_file(inputs, settings->bark_image.text, "a bark's picture", error));
    weald_model_free(model);
    return added;
}

static bool add_profile(cli_inputs *inputs, const char *name, const weald_table *table,
                        weald_error *error) {
    bool added = true;
    for (int place = 0; added && name && place < WEALD_PROFILE_PLACES; place++) {
        added = add_file(inputs, weald_growth_profile_place(name, table->path.text, place).text,
                         "a growth profile", error);
    }
    return added;
}

/* A shapefile's other parts end in nothing that a command writes. */
static bool add_areas(cli_inputs *inputs, const weald_dated_edit_list *edits, weald_error *error) {
    bool added = true;
    for (size_t i = 0; added && i < edits->count; i++) {
        const char *file = edits->items[i].file;
        added = !file || add_file(inputs, file, "the area of a dated edit", error);
    }
    return added;
}

static bool add_forest_args(cli_inputs *inputs, const forest_args *forest, weald_error *error) {
    const weald_table *table = forest->table;
    bool added = add_file(inputs, forest->terrain.scene.path.text, "the scene", error) &&
                 add_file(inputs, forest->terrain.scene.terrain.text, "the terrain", error) &&
                 add_file(inputs, table->path.text, "the species table", error) &&
                 add_areas(inputs, &forest->terrain.scene.dated_edits, error);
    const weald_terrain *terrain = forest->terrain.terrain;
    for (size_t i = 0; added && terrain && i < terrain->tiles.count; i++) {
        added = add_file(inputs, terrain->tiles.items[i], "a tile of the terrain", error);
    }
    for (int i = 0; added && i < table->count; i++) {
        const char *mask = table->species[i].mask;
        weald_error ignored;
        added = (!mask || add_file(inputs, weald_path_named_in(table->path.text, mask).text,
                                   "a mask", error)) &&
                add_profile(inputs, table->species[i].growth, table, error) &&
                add_pictures(inputs, weald_table_model(table, i, &QUIET, &ignored), error);
    }
    return added;
}

static bool is_unlisted(const cli_inputs *inputs, const char *output, weald_error *error) {
    cli_input older = {0};
    bool exists = identify(output, &older);
    for (size_t i = 0; exists && i < inputs->count; i++) {
        const cli_input *input = &inputs->items[i];
        if (input->device == older.device && input->number == older.number) {
            return weald_fail(
                error, WEALD_ERROR_INPUT,
                "%s: it is %s that this command reads, and would be lost; give -o another name",
                output, input->role);
        }
    }
    return true;
}

/* A model may use a picture that an earlier export wrote, and that someone has since retouched. */
static bool side_pictures_are_unlisted(const cli_inputs *inputs, const char *output,
                                       weald_error *error) {
    weald_path folder = weald_side_folder(output);
    weald_listing *listing = weald_listing_open(folder.text);
    bool unlisted = true;
    for (const char *name; unlisted && (name = weald_listing_next(listing));) {
        unlisted = !weald_side_picture_may_be(name) ||
                   is_unlisted(inputs, weald_path_format("%s/%s", folder.text, name).text, error);
    }
    weald_listing_close(listing);
    return unlisted;
}

/* If not, no model need be loaded for its pictures' names. */
static bool may_replace_something(const char *output) {
    return weald_file_exists(output) ||
           weald_status_of(weald_side_folder(output).text).kind != WEALD_ENTRY_MISSING;
}

static bool replaces_none(const cli_inputs *inputs, const char *output, weald_error *error) {
    return is_unlisted(inputs, output, error) && side_pictures_are_unlisted(inputs, output, error);
}

bool inputs_are_spared(cli_inputs *inputs, const forest_args *forest, const char *output,
                       weald_error *error) {
    return !may_replace_something(output) ||
           ((inputs->count > 0 || add_forest_args(inputs, forest, error)) &&
            replaces_none(inputs, output, error));
}

bool inputs_of_forest_args_are_spared(const forest_args *forest, const char *output,
                                      weald_error *error) {
    cli_inputs inputs = {0};
    bool spared = inputs_are_spared(&inputs, forest, output, error);
    free(inputs.items);
    return spared;
}

bool inputs_of_model_are_spared(const char *path, const char *output, weald_error *error) {
    cli_inputs inputs = {0};
    weald_error ignored;
    bool spared = !may_replace_something(output) ||
                  (add_file(&inputs, path, "the model", error) &&
                   add_pictures(&inputs, weald_model_load(path, &QUIET, &ignored), error) &&
                   replaces_none(&inputs, output, error));
    free(inputs.items);
    return spared;
}
