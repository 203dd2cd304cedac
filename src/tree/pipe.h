/* Radii by the pipe model. */
#pragma once

#include "tree/language/settings.h"
#include "tree/skeleton.h"

/* The length of wood and leaves each segment carries, its own included. The caller frees it. */
float *weald_pipe_loads(const weald_skeleton *skeleton, weald_error *error);

/* Sets every radius. One that the turtle drew is a least value, but none passes its parent's. */
bool weald_pipe_radii(weald_skeleton *skeleton, const weald_settings *settings, weald_error *error);
