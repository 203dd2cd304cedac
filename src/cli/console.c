#include "cli/console.h"

#include "platform/clock.h"
#include "platform/files.h"

#include <stdio.h>
#include <string.h>

static const double QUIET_START = 0.25; /* Seconds: quick work shows no bar. */
static const double DRAW_INTERVAL = 0.1;

static void erase_bar(console *terminal) {
    if (terminal->bar_shown) {
        fputs("\r\033[K", stderr);
        terminal->bar_shown = false;
    }
}

void console_say(void *terminal, const char *text) {
    erase_bar(terminal);
    while (*text) {
        size_t length = strcspn(text, "\n");
        fprintf(stderr, "weald: %.*s\n", (int)length, text);
        text += length + (text[length] == '\n');
    }
}

static bool show_progress(void *user, const char *task, double fraction) {
    static const char full_bar[] = "##############################";
    const int width = sizeof full_bar - 1;
    console *terminal = user;
    if (fraction >= 1) {
        erase_bar(terminal);
    } else if (terminal->is_terminal && weald_seconds() >= terminal->next_draw) {
        fprintf(stderr, "\r[%-*.*s] %3.0f%% %s\033[K", width, (int)(fraction * width), full_bar,
                100 * fraction, task);
        terminal->bar_shown = true;
        terminal->next_draw = weald_seconds() + DRAW_INTERVAL;
    }
    return true;
}

weald_context console_open(console *terminal) {
    *terminal = (console){.is_terminal = weald_is_terminal(stderr),
                          .next_draw = weald_seconds() + QUIET_START};
    weald_context context = weald_context_defaults();
    context.note = console_say;
    context.progress = show_progress;
    context.user = terminal;
    return context;
}
