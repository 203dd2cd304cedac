/* Between these, this thread prints numbers with a point, whatever locale its program
 * has chosen. */
#pragma once

#include <locale.h>

/* glibc has the C locale ready, so this cannot fail. */
static inline locale_t weald_c_locale_enter(void) {
    return uselocale(newlocale(LC_ALL_MASK, "C", (locale_t)0));
}

static inline void weald_c_locale_leave(locale_t outer) {
    freelocale(uselocale(outer));
}
