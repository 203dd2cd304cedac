#include "platform/c_locale.h"

#include <locale.h>
#include <stdlib.h>

/* glibc has the C locale ready, so this cannot fail. */
static locale_t c_locale(void) {
    return newlocale(LC_ALL_MASK, "C", (locale_t)0);
}

weald_locale *weald_c_locale_enter(void) {
    return (weald_locale *)uselocale(c_locale());
}

void weald_c_locale_leave(weald_locale *outer) {
    freelocale(uselocale((locale_t)outer));
}

double weald_c_strtod(const char *text, char **end) {
    locale_t plain = c_locale();
    double number = strtod_l(text, end, plain);
    freelocale(plain);
    return number;
}
