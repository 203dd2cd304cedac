/* Filling errors, and sending notes and progress to a context. */
#pragma once

#include "weald.h"

#define WEALD_PRINTF(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

WEALD_PRINTF(3)
void weald_error_set(weald_error *error, weald_error_kind kind, const char *format, ...);

/* Sets the error and is false, for `return weald_fail(...)`. A macro, so analysers see that. */
#define weald_fail(...) (weald_error_set(__VA_ARGS__), weald_false())

static inline bool weald_false(void) {
    return false;
}

/* Adds a line to the error, to report several faults at once. */
WEALD_PRINTF(3)
void weald_error_add(weald_error *error, weald_error_kind kind, const char *format, ...);

/* Puts "PLACE: " before the message, where the caller knows a place that the callee did not. */
WEALD_PRINTF(2) void weald_error_locate(weald_error *error, const char *format, ...);

WEALD_PRINTF(2) void weald_note(const weald_context *context, const char *format, ...);

/* Reports how far `task` is; false, with the error set, if the user cancels. */
bool weald_progress(const weald_context *context, const char *task, double fraction,
                    weald_error *error);
