#include "core/shipped.h"

#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

static const char MARK[] = "species/temperate.csv";

/* The file that this code runs from: the shared library, or else the program. */
static bool find_own_file(weald_path *own, const char **to_data) {
    static const char *const ways_to_data[] = {WEALD_PROGRAM_TO_DATA, WEALD_LIBRARY_TO_DATA};
    Dl_info library;
    bool is_shared = dladdr(MARK, &library) && strstr(library.dli_fname, "libweald.so");
    *to_data = ways_to_data[is_shared];
    return realpath(is_shared ? library.dli_fname : "/proc/self/exe", own->text) != NULL;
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

const char *weald_font_path(void) {
    static const char *const fonts[] = {"/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf",
                                        "/usr/share/fonts/dejavu-sans-fonts/DejaVuSans.ttf",
                                        "/usr/share/fonts/TTF/DejaVuSans.ttf"};
    for (size_t i = 0; i < sizeof fonts / sizeof *fonts; i++) {
        if (weald_file_exists(fonts[i])) {
            return fonts[i];
        }
    }
    return NULL;
}
