/* Notes and a progress bar on standard error. */
#pragma once

#include "weald.h"

typedef struct {
    bool is_terminal;
    bool bar_shown;
    double next_draw; /* Seconds, on the clock. */
} console;

/* A context that speaks through `terminal`. */
weald_context console_open(console *terminal);

/* Prints each line of `text` under the program's name. */
void console_say(void *terminal, const char *text);
