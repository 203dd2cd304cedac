/* How the program ends when it is told to. A signal that it was started to ignore stays ignored.
 * These change the whole process, so the library never calls them. */
#pragma once

#include <signal.h>

/* Has Ctrl-C, and the other signals that end a program, call `clean_up` first, from their handler.
 * A closed pipe or a limit on file size then fails the write, and no longer ends the program. */
void weald_on_interrupt(void (*clean_up)(void));

/* From here on, SIGTERM and SIGHUP only set the flag that this returns. */
const volatile sig_atomic_t *weald_defer_termination(void);
