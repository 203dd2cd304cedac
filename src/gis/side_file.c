#include "gis/side_file.h"

#include "platform/files.h"

#include <ctype.h>
#include <string.h>

/* The extension may replace the file's own or follow it, and may be in capitals. */
weald_path weald_side_file(const char *path, const char *extension) {
    const char *dot = strrchr(path, '.');
    const int lengths[] = {(int)(dot && !strchr(dot, '/') ? (size_t)(dot - path) : strlen(path)),
                           (int)strlen(path)};
    weald_string capitals = weald_format("%s", extension);
    for (char *letter = capitals.text; *letter; letter++) {
        *letter = (char)toupper((unsigned char)*letter);
    }
    for (int i = 0; i < 4; i++) {
        weald_path side =
            weald_path_format("%.*s%s", lengths[i / 2], path, i % 2 ? capitals.text : extension);
        if (weald_status_of(side.text).kind == WEALD_ENTRY_FILE) { /* A pipe would hang. */
            return side;
        }
    }
    return (weald_path){0};
}
