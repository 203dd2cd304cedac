#include "core/shipped.h"

#include "platform/files.h"
#include "platform/process.h"
#include "platform/shared_library.h"

static const char MARK[] = "species/temperate.csv";

/* The file that this code runs from: the shared library, or else the program. */
static bool find_own_file(weald_path *own, const char **to_data) {
    const char *library = weald_own_library_path();
    /* NOLINTNEXTLINE(bugprone-branch-clone): they are alike only in some installations. */
    *to_data = library ? WEALD_LIBRARY_TO_DATA : WEALD_PROGRAM_TO_DATA;
    return library ? weald_real_path(library, own->text) : weald_program_path(own->text);
}

weald_path weald_shipped_path(const char *folder, const char *name) {
    /* As it is installed, then as it is built, and then where it was compiled. */
    const char *roots[] = {NULL, ".."};
    weald_path own;
    bool is_found = find_own_file(&own, &roots[0]);
    for (size_t i = 0; is_found && i < sizeof roots / sizeof *roots; i++) {
        weald_path root = weald_path_beside(own.text, roots[i]);
        if (weald_file_exists(weald_path_format("%s/%s", root.text, MARK).text)) {
            return weald_path_format("%s/%s/%s", root.text, folder, name);
        }
    }
    return weald_path_format("%s/%s/%s", WEALD_SOURCE_FOLDER, folder, name);
}
