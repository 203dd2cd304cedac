#include "cli/interrupt.h"

#include "core/memory.h"
#include "core/unfinished.h"

/* Dying of the signal itself tells a shell's loop, or a batch system, to stop as well. */
static void clean_up(int number) {
    weald_unfinished_remove_all();
    signal(number, SIG_DFL);
    raise(number);
}

static void catch_unless_ignored(int number, const struct sigaction *action) {
    struct sigaction former;
    if (sigaction(number, NULL, &former) == 0 && former.sa_handler != SIG_IGN) {
        sigaction(number, action, NULL);
    }
}

void interrupt_cleanly(void) {
    static const int endings[] = {SIGINT, SIGTERM, SIGHUP, SIGXCPU};
    /* The write then fails instead, and the command says why. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    struct sigaction action = {.sa_handler = clean_up};
    sigfillset(&action.sa_mask);
    for (int i = 0; i < WEALD_COUNT(endings); i++) {
        catch_unless_ignored(endings[i], &action);
    }
}

static volatile sig_atomic_t is_asked_to_end;

static void note_request(int number) {
    (void)number;
    is_asked_to_end = true;
}

const volatile sig_atomic_t *interrupt_later(void) {
    const struct sigaction action = {.sa_handler = note_request, .sa_flags = SA_RESTART};
    catch_unless_ignored(SIGTERM, &action);
    catch_unless_ignored(SIGHUP, &action);
    return &is_asked_to_end;
}
