#include "platform/signals.h"

#include <stdbool.h>
#include <stddef.h>

/* Globals, since a signal's handler can be handed nothing. */
static void (*interrupt_hook)(void);
static volatile sig_atomic_t is_asked_to_end;

static void catch_unless_ignored(int number, const struct sigaction *action) {
    struct sigaction former;
    if (sigaction(number, NULL, &former) == 0 && former.sa_handler != SIG_IGN) {
        sigaction(number, action, NULL);
    }
}

/* Dying of the signal itself tells a shell's loop, or a batch system, to stop as well. */
static void clean_up_and_die(int number) {
    interrupt_hook();
    signal(number, SIG_DFL);
    raise(number);
}

void weald_on_interrupt(void (*clean_up)(void)) {
    static const int endings[] = {SIGINT, SIGTERM, SIGHUP, SIGXCPU};
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    interrupt_hook = clean_up;
    struct sigaction action = {.sa_handler = clean_up_and_die};
    sigfillset(&action.sa_mask);
    for (size_t i = 0; i < sizeof endings / sizeof *endings; i++) {
        catch_unless_ignored(endings[i], &action);
    }
}

static void note_request(int number) {
    (void)number;
    is_asked_to_end = true;
}

const volatile sig_atomic_t *weald_defer_termination(void) {
    const struct sigaction action = {.sa_handler = note_request, .sa_flags = SA_RESTART};
    catch_unless_ignored(SIGTERM, &action);
    catch_unless_ignored(SIGHUP, &action);
    return &is_asked_to_end;
}
