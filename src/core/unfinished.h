/* The temporary files that are being written, so that an interrupted program leaves none. */
#pragma once

#include "core/error.h"

/* Gives a ticket for the call below. */
bool weald_unfinished_add(const char *path, int *ticket, weald_error *error);
void weald_unfinished_forget(int ticket);

/* Removes them all. For a signal's handler, just before the program ends. */
void weald_unfinished_remove_all(void);
