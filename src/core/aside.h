/* Running work that cannot be divided beside work that can. */
#pragma once

#include "weald.h"

typedef bool weald_step(void *user, const weald_context *context, weald_error *error);

/* Runs `serial` on one of the context's threads, silently, and `divisible` on the others. With one
 * thread they run in that order. If `divisible` fails, `serial` is cancelled at its next report. */
bool weald_run_aside(weald_step *serial, weald_step *divisible, void *user,
                     const weald_context *context, weald_error *error);
