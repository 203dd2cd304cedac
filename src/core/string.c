#include "core/string.h"

#include <stdarg.h>
#include <stdio.h>

weald_string weald_format(const char *format, ...) {
    weald_string string;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(string.text, sizeof string.text, format, arguments);
    va_end(arguments);
    return string;
}
