/* The room that `ulimit -v` and `ulimit -d` leave. OpenGL's drivers crash when an allocation
 * fails, so the room is checked before they need it. */
#pragma once

#include "core/error.h"

/* Bytes that are kept free for an OpenGL driver to compile shaders and queue triangles in. */
enum { WEALD_DRIVER_RESERVE = 96 << 20 };

/* Bytes that may still be mapped; SIZE_MAX if there is no limit. */
size_t weald_address_space_left(void);

/* Fails unless `bytes` are left. `purpose` completes "out of memory for". */
bool weald_address_space_check(size_t bytes, const char *purpose, weald_error *error);

/* Under a limit, makes all threads share one heap, where each would map 64 MiB for its own. Call it
 * before any thread starts. */
void weald_address_space_conserve(void);
