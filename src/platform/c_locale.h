/* Numbers with a decimal point, whatever locale the program that uses Weald has chosen. */
#pragma once

typedef struct weald_locale weald_locale;

/* Between these two calls, this thread is in the C locale. */
weald_locale *weald_c_locale_enter(void);
void weald_c_locale_leave(weald_locale *outer);

/* strtod() in the C locale. */
double weald_c_strtod(const char *text, char **end);
