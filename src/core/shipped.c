#include "core/shipped.h"

#include <unistd.h>

weald_path weald_shipped_path(const char *folder, const char *name) {
    /* Beside an installed program, then beside a built one, then where it was compiled. */
    static const char *const roots[] = {"../share/weald", ".."};
    weald_path program = {0};
    if (readlink("/proc/self/exe", program.text, sizeof program.text - 1) > 0) {
        for (size_t i = 0; i < sizeof roots / sizeof *roots; i++) {
            weald_path root = weald_path_beside(program.text, roots[i]);
            if (weald_file_exists(weald_path_format("%s/species/temperate.csv", root.text).text)) {
                return weald_path_format("%s/%s/%s", root.text, folder, name);
            }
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
