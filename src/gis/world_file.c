#include "gis/world_file.h"

#include "core/chars.h"
#include "core/memory.h"
#include "core/text.h"
#include "gis/side_file.h"

#include <string.h>

enum { X_PER_COLUMN, Y_PER_COLUMN, X_PER_ROW, Y_PER_ROW, FIRST_X, FIRST_Y, NUMBERS };

weald_path weald_world_file_of(const char *image) {
    const char *dot = strrchr(weald_path_leaf(image), '.');
    weald_path found = {0};
    if (dot && dot[1]) {
        weald_string own = weald_format("%s", dot + 1);
        for (char *letter = own.text; *letter; letter++) {
            *letter = weald_lower_case(*letter);
        }
        char last = own.text[strlen(own.text) - 1];
        found = weald_side_file(image, weald_format(".%c%cw", own.text[0], last).text);
        if (!found.text[0]) {
            found = weald_side_file(image, weald_format(".%sw", own.text).text);
        }
    }
    return found.text[0] ? found : weald_side_file(image, ".wld");
}

static bool parse_numbers(char *text, double numbers[NUMBERS]) {
    static const char blanks[] = " \t\n";
    for (char *comma = strchr(text, ','); comma; comma = strchr(comma, ',')) {
        *comma = '.';
    }
    const char *at = text;
    for (int i = 0; i < NUMBERS; i++) {
        at = weald_scan_number(at + strspn(at, blanks), &numbers[i]);
        if (!at || (*at && !strchr(blanks, *at))) {
            return false;
        }
    }
    return true;
}

bool weald_world_file_read(const char *path, double transform[6], weald_error *error) {
    const size_t largest = 1 << 20; /* Bytes. */
    double numbers[NUMBERS];
    char *text = weald_text_read(path, largest, &(weald_context){.threads = 1}, error);
    bool is_read = text && (parse_numbers(text, numbers) ||
                            weald_fail(error, WEALD_ERROR_INPUT,
                                       "its world file, %s, does not hold six numbers, one to a "
                                       "line; copy that again, or remove it",
                                       path));
    free(text);
    if (!is_read) {
        return false;
    }
    /* The file places the first cell's centre, and a transform places its corner. */
    transform[0] = numbers[FIRST_X] - (numbers[X_PER_COLUMN] + numbers[X_PER_ROW]) / 2;
    transform[1] = numbers[X_PER_COLUMN];
    transform[2] = numbers[X_PER_ROW];
    transform[3] = numbers[FIRST_Y] - (numbers[Y_PER_COLUMN] + numbers[Y_PER_ROW]) / 2;
    transform[4] = numbers[Y_PER_COLUMN];
    transform[5] = numbers[Y_PER_ROW];
    return true;
}
