#include "cli/interrupt.h"

#include "core/memory.h"
#include "core/unfinished.h"

#include <signal.h>

/* Dying of the signal itself tells a shell's loop, or a batch system, to stop as well. */
static void clean_up(int number) {
    weald_unfinished_remove_all();
    signal(number, SIG_DFL);
    raise(number);
}

void interrupt_cleanly(void) {
    static const int endings[] = {SIGINT, SIGTERM, SIGHUP, SIGXCPU};
    /* The write then fails instead, and the command says why. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    for (int i = 0; i < WEALD_COUNT(endings); i++) {
        struct sigaction action;
        if (sigaction(endings[i], NULL, &action) == 0 && action.sa_handler != SIG_IGN) {
            action = (struct sigaction){.sa_handler = clean_up};
            sigfillset(&action.sa_mask);
            sigaction(endings[i], &action, NULL);
        }
    }
}
