#include "scene/label.h"

#include <stdarg.h>
#include <stdio.h>

static bool is_digit(char letter) {
    return letter >= '0' && letter <= '9';
}

static bool is_ascii_letter(char letter) {
    return (letter | ' ') >= 'a' && (letter | ' ') <= 'z';
}

weald_label weald_label_from(const char *name, const char *otherwise) {
    weald_label label = weald_label_format("%s%.48s", is_digit(name[0]) ? "_" : "", name);
    bool is_like_it = false;
    for (char *letter = label.text; *letter; letter++) {
        bool is_kept = is_digit(*letter) || is_ascii_letter(*letter);
        *letter = is_kept ? *letter : '_';
        is_like_it |= is_kept;
    }
    return is_like_it ? label : weald_label_format("%s", otherwise);
}

weald_label weald_label_format(const char *format, ...) {
    weald_label label;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(label.text, sizeof label.text, format, arguments);
    va_end(arguments);
    return label;
}
