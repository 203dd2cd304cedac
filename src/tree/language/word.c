/* Words as text. */
#include "tree/language/word.h"

#include "platform/c_locale.h"

#include <stdio.h>

enum { NUMBER_WIDTH = 14 }; /* As in "(-1.23457e+38)". */

void weald_word_free(weald_word *word) {
    free(word->modules.items);
    free(word->values.items);
    *word = (weald_word){0};
}

static void spell(const weald_word *word, char *text) {
    for (size_t i = 0; i < word->modules.count; i++) {
        weald_module module = word->modules.items[i];
        *text++ = module.symbol;
        for (int j = 0; j < module.arity; j++) {
            text += sprintf(text, "%c%g", j ? ',' : '(', word->values.items[module.first + j]);
        }
        if (module.arity > 0) {
            *text++ = ')';
        }
    }
}

char *weald_word_text(const weald_word *word, weald_error *error) {
    size_t size = word->modules.count + NUMBER_WIDTH * word->values.count + 1;
    char *text = weald_allocate(size, 1, error);
    if (text) {
        /* A decimal comma would read as two parameters. */
        weald_locale *outer = weald_c_locale_enter();
        spell(word, text);
        weald_c_locale_leave(outer);
    }
    return text;
}
