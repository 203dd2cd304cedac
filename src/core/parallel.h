/* The one parallel loop. */
#pragma once

#include "weald.h"

/* The context's, or one for each core. */
int weald_threads(const weald_context *context);

/* One turn of the loop. `worker` is below weald_threads, to index scratch memory. */
typedef bool weald_loop_body(void *user, size_t index, int worker, weald_error *error);

/* Runs `body` for each index below `count`, in any order, and stops at the first failure.
 * Reports progress under the name `task`, unless that is NULL. */
bool weald_parallel_for(const char *task, size_t count, weald_loop_body *body, void *user,
                        const weald_context *context, weald_error *error);
