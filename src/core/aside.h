/* Running work that cannot be divided beside work that can. */
#pragma once

#include "weald.h"

typedef bool weald_work(void *user, const weald_context *context, weald_error *error);

/* Runs `serial` on one of the context's threads, silently, and `divisible` on the others. With one
 * thread they run in that order. If `divisible` fails, `serial` is cancelled at its next report. */
bool weald_run_aside(weald_work *serial, weald_work *divisible, void *user,
                     const weald_context *context, weald_error *error);
