/* Finding a model's file from the name that a table or a command gives it. */
#include "tree/model.h"

#include "core/memory.h"
#include "core/shipped.h"
#include "core/text.h"
#include "core/unicode.h"
#include "platform/folders.h"

#include <stdlib.h>
#include <string.h>

static const char EXTENSION[] = ".lsys";

enum { PLACE_COUNT = 3 };

/* Whether `stem`, or `stem` with the extension, is a file. */
static bool completes(const weald_path *stem, weald_path *path) {
    *path =
        weald_file_exists(stem->text) ? *stem : weald_path_format("%s%s", stem->text, EXTENSION);
    return weald_file_exists(path->text);
}

typedef bool likeness(const char *wanted, const char *name);

static bool is_misspelt(const char *wanted, const char *name) {
    return weald_nearest_word(wanted, &name, 1) != NULL;
}

static weald_path bare_name(const char *path) {
    const char *leaf = weald_path_leaf(path);
    size_t cut = weald_has_extension(leaf, EXTENSION) ? strlen(EXTENSION) : 0;
    return weald_path_format("%.*s", (int)(strlen(leaf) - cut), leaf);
}

/* A model in the folder of `stem` whose name is like it. Of several it takes the first by name,
 * since a folder's own order differs from disk to disk. */
static bool find_like(const weald_path *stem, likeness *is_like, weald_path *path) {
    weald_listing *folder = weald_listing_open(weald_path_beside(stem->text, ".").text);
    weald_path wanted = bare_name(stem->text);
    bool is_found = false;
    for (const char *name; (name = weald_listing_next(folder));) {
        if (weald_has_extension(name, EXTENSION) && is_like(wanted.text, bare_name(name).text)) {
            weald_path other = weald_path_beside(stem->text, name);
            if (weald_file_exists(other.text) &&
                (!is_found || strcmp(other.text, path->text) < 0)) {
                *path = other;
                is_found = true;
            }
        }
    }
    weald_listing_close(folder);
    return is_found;
}

static bool find_any_like(const weald_path *stems, likeness *is_like, weald_path *path) {
    for (int i = 0; i < PLACE_COUNT; i++) {
        if (find_like(&stems[i], is_like, path)) {
            return true;
        }
    }
    return false;
}

/* `own` is where the user's file would be. */
static bool fail_to_find(const char *name, const weald_path *own, const weald_path *stems,
                         weald_error *error) {
    weald_path folder, near;
    weald_path named = weald_path_beside(own->text, ".");
    if (!weald_real_path(named.text, folder.text)) {
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "there is no model '%s', nor a folder %.*s; check the path", name,
                          (int)strlen(named.text) - 1, named.text);
    }
    weald_string mend = find_any_like(stems, is_misspelt, &near)
                            ? weald_format("did you mean '%s'?", bare_name(near.text).text)
                            : weald_format("name a .lsys file there, or one of beech, birch, "
                                           "bush, fir, oak, pine, spruce and willow");
    return weald_fail(error, WEALD_ERROR_INPUT,
                      "there is no model '%s' in %s or among the shipped ones; %s", name,
                      folder.text, mend.text);
}

bool weald_model_find(const char *name, const char *neighbour, weald_path *path,
                      weald_error *error) {
    *path = weald_path_format("%s", name);
    if (weald_file_exists(name)) {
        return true;
    }
    /* A table's own models outrank the shipped ones. The working folder's do not, or a script would
     * grow another oak wherever it is run. */
    weald_path stems[PLACE_COUNT];
    int own = neighbour ? 0 : PLACE_COUNT - 1, shipped = neighbour ? 1 : 0;
    stems[own] = neighbour ? weald_path_named_in(neighbour, name) : *path;
    stems[shipped] = weald_shipped_path("species", name);
    stems[shipped + 1] = weald_shipped_path("species/examples", name);
    for (int i = 0; i < PLACE_COUNT; i++) {
        if (completes(&stems[i], path)) {
            return true;
        }
    }
    return find_any_like(stems, weald_name_is_same, path) ||
           fail_to_find(name, &stems[own], stems, error);
}
