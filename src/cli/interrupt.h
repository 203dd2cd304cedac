/* Ending on Ctrl-C. */
#pragma once

#include <signal.h>

/* Has the signals that end a program remove its unfinished files first. */
void interrupt_cleanly(void);

/* From here on, SIGTERM and SIGHUP only set the flag that this returns. */
const volatile sig_atomic_t *interrupt_later(void);
