/* The system's threads. Only the job system starts any: see core/jobs.h. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* How many processors this process may run on; at least 1. */
int weald_processor_count(void);

/* Bytes that each new thread maps for its stack. */
size_t weald_thread_stack_size(void);

/* Starts a thread that nobody joins. False, with `errno` set, if the system refuses. */
bool weald_thread_start(void *(*run)(void *argument), void *argument);

/* Has the child of each fork() call this first. A child has only the thread that forked. */
void weald_after_fork(void (*in_child)(void));
