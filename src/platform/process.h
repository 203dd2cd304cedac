/* This process, and running its program again. */
#pragma once

#include "platform/files.h"

int weald_process_id(void);

/* Without links. False if the system does not tell. */
bool weald_program_path(char path[WEALD_PATH_SIZE]);

/* Not while another thread may read the environment. */
void weald_set_environment(const char *name, const char *value);

/* Runs this program with `arguments`, which start with its name and end with NULL, and waits.
 * Standard output is thrown away and standard error goes to `messages`. True if it succeeds. */
bool weald_run_self(char *const *arguments, FILE *messages);
