/* Ending on Ctrl-C. */
#pragma once

/* Has the signals that end a program remove its unfinished files first. */
void interrupt_cleanly(void);
