#include "core/blanks.h"

#include <stdbool.h>
#include <string.h>

char *weald_trim(char *text) {
    static const char blanks[] = " \t\r\f\v";
    text += strspn(text, blanks);
    for (char *end = text + strlen(text); end > text && strchr(blanks, end[-1]);) {
        *--end = '\0';
    }
    return text;
}

void weald_plain_spaces(char *text) {
    static const char no_break[] = "\u00a0";
    bool in_quotes = false;
    char *end = text;
    for (; *text; text++) {
        in_quotes = *text != '\n' && in_quotes != (*text == '"');
        bool is_space = !in_quotes && strncmp(text, no_break, strlen(no_break)) == 0;
        *end++ = is_space ? ' ' : *text;
        text += is_space;
    }
    *end = '\0';
}
