#include "cli/inputs.h"

#include "species/table.h"
#include "tree/language/settings.h"

#include <sys/stat.h>

static const weald_context QUIET = {.threads = 1}; /* The command itself reports on its models. */

static bool is_spared(const char *input, const char *role, const char *output, weald_error *error) {
    struct stat read;
    struct stat written;
    bool is_same = stat(input, &read) == 0 && stat(output, &written) == 0 &&
                   S_ISREG(read.st_mode) && read.st_dev == written.st_dev &&
                   read.st_ino == written.st_ino;
    return !is_same ||
           weald_fail(
               error, WEALD_ERROR_INPUT,
               "%s: it is %s that this command reads, and would be lost; give -o another name",
               output, role);
}

/* Frees the model, which may be NULL. */
static bool pictures_are_spared(weald_model *model, const char *output, weald_error *error) {
    const weald_settings *settings = model ? &model->declared.values : NULL;
    bool spared =
        !settings || (is_spared(settings->leaf_image.text, "a leaf's picture", output, error) &&
                      is_spared(settings->bark_image.text, "a bark's picture", output, error));
    weald_model_free(model);
    return spared;
}

bool inputs_of_woods_are_spared(const cli_woods *woods, const char *output, weald_error *error) {
    const weald_table *table = woods->table;
    if (!weald_file_exists(output)) {
        return true;
    }
    bool spared = is_spared(woods->land.scene.terrain.text, "the terrain", output, error) &&
                  is_spared(table->path.text, "the species table", output, error);
    for (int i = 0; spared && i < table->count; i++) {
        const char *mask = table->species[i].mask;
        weald_error ignored;
        spared = (!mask || is_spared(weald_path_named_in(table->path.text, mask).text, "a mask",
                                     output, error)) &&
                 pictures_are_spared(weald_table_model(table, i, &QUIET, &ignored), output, error);
    }
    return spared;
}

bool inputs_of_model_are_spared(const char *path, const char *output, weald_error *error) {
    weald_error ignored;
    return !weald_file_exists(output) ||
           (is_spared(path, "the model", output, error) &&
            pictures_are_spared(weald_model_load(path, &QUIET, &ignored), output, error));
}
