#include "core/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* Formats at the end of the message; what does not fit is cut and marked. */
__attribute__((format(printf, 2, 0))) static void append(weald_error *error, const char *format,
                                                         va_list arguments) {
    static const char cut_mark[] = "...";
    size_t used = strlen(error->message);
    size_t room = sizeof error->message - used;
    if ((size_t)vsnprintf(error->message + used, room, format, arguments) >= room) {
        memcpy(error->message + sizeof error->message - sizeof cut_mark, cut_mark, sizeof cut_mark);
    }
}

WEALD_PRINTF(2) static void append_text(weald_error *error, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    append(error, format, arguments);
    va_end(arguments);
}

void weald_error_set(weald_error *error, weald_error_kind kind, const char *format, ...) {
    weald_error fresh = {.kind = kind};
    va_list arguments;
    va_start(arguments, format);
    append(&fresh, format, arguments);
    va_end(arguments);
    *error = fresh;
}

void weald_error_add(weald_error *error, weald_error_kind kind, const char *format, ...) {
    if (error->kind == WEALD_ERROR_NONE) {
        *error = (weald_error){.kind = kind};
    } else {
        append_text(error, "\n");
    }
    va_list arguments;
    va_start(arguments, format);
    append(error, format, arguments);
    va_end(arguments);
}

void weald_error_locate(weald_error *error, const char *format, ...) {
    weald_error located = {.kind = error->kind};
    va_list arguments;
    va_start(arguments, format);
    append(&located, format, arguments);
    va_end(arguments);
    append_text(&located, ": %s", error->message);
    *error = located;
}

void weald_note(const weald_context *context, const char *format, ...) {
    if (!context->note) {
        return;
    }
    weald_error note = {0};
    va_list arguments;
    va_start(arguments, format);
    append(&note, format, arguments);
    va_end(arguments);
    context->note(context->user, note.message);
}

bool weald_progress(const weald_context *context, const char *task, double fraction,
                    weald_error *error) {
    if (context->progress && !context->progress(context->user, task, fraction)) {
        return weald_fail(error, WEALD_ERROR_CANCELLED, "%s: cancelled", task);
    }
    return true;
}
