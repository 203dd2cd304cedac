/* The one parallel loop. core/jobs.h has work in the background. */
#pragma once

#include "weald.h"

/* The context's, or one for each core. */
int weald_threads(const weald_context *context);

/* One turn of the loop. `worker` is below weald_threads, to index scratch memory. */
typedef bool weald_loop_body(void *user, size_t index, int worker, weald_error *error);

/* Runs `body` for each index below `count`, and stops at the first failure. Reports progress under
 * the name `task`, unless that is NULL. The caller is worker 0, and works alone if no thread can be
 * had or if it is already one of a loop's several workers.
 *
 * Turns begin in rising order and end in any. So a turn may wait for an earlier one, or for one
 * that has begun, but never for a later one to begin. */
bool weald_parallel_for(const char *task, size_t count, weald_loop_body *body, void *user,
                        const weald_context *context, weald_error *error);
