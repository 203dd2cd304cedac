#include "species/shipped_tables.h"

#include "core/shipped.h"

#include <string.h>

static const char EXTENSION[] = ".csv";

static weald_path in_lower_case(const char *name, size_t length) {
    weald_path lower = weald_path_format("%.*s", (int)length, name);
    for (char *letter = lower.text; *letter; letter++) {
        *letter = (char)(*letter >= 'A' && *letter <= 'Z' ? *letter - 'A' + 'a' : *letter);
    }
    return lower;
}

static weald_path shipped_file(const char *name) {
    weald_path file = weald_path_format("%s%s", in_lower_case(name, strlen(name)).text, EXTENSION);
    return weald_shipped_path("species", file.text);
}

static bool is_shipped(const char *name) {
    return weald_file_exists(shipped_file(name).text);
}

/* The bare name of a file in the folder of shipped tables; empty for any other file. */
static weald_path name_of_file(const char *path) {
    const char *leaf = weald_path_leaf(path);
    bool is_among_shipped = weald_has_extension(leaf, EXTENSION) &&
                            strcmp(weald_path_from(shipped_file("").text, path).text, leaf) == 0;
    return in_lower_case(leaf, is_among_shipped ? strlen(leaf) - strlen(EXTENSION) : 0);
}

weald_path weald_table_lasting_name(const char *table, int newest) {
    weald_path name =
        strpbrk(table, "/.") ? name_of_file(table) : in_lower_case(table, strlen(table));
    if (strchr(name.text, '@')) {
        return is_shipped(name.text) ? name : (weald_path){0};
    }
    weald_path lasting = {0};
    for (int version = 1; version <= newest; version++) {
        weald_path next = weald_path_format("%s@%d", name.text, version);
        if (!is_shipped(next.text)) {
            break;
        }
        lasting = next;
    }
    return lasting;
}

static bool fail_to_find(const char *name, weald_error *error) {
    weald_path own = weald_path_format("%s%s", name, EXTENSION);
    if (weald_file_exists(own.text)) {
        return weald_fail(error, WEALD_ERROR_INPUT, "%s: no such table; did you mean %s?", name,
                          own.text);
    }
    weald_path stem = in_lower_case(name, strcspn(name, "@"));
    weald_path newest = weald_table_lasting_name(stem.text, WEALD_NEWEST_TABLE);
    if (newest.text[0]) {
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "%s: no such version of that table; this Weald has up to %s", name,
                          newest.text);
    }
    return weald_fail(error, WEALD_ERROR_INPUT,
                      "%s: no such table; name a CSV file, or a shipped one: temperate, alpine, "
                      "riparian, report",
                      name);
}

bool weald_table_find(const char *name, weald_path *path, weald_error *error) {
    if (strpbrk(name, "/.") || weald_file_exists(name)) {
        *path = weald_path_format("%s", name);
        return true;
    }
    *path = shipped_file(name);
    return weald_file_exists(path->text) || fail_to_find(name, error);
}
