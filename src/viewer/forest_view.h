/* The forest in a window. */
#pragma once

#include "viewer/shoot.h"

/* Runs until the window is closed, or for `frames` frames if that is not 0. */
bool forest_view_run(const weald_forest *forest, const shoot_options *options, int frames,
                     const weald_context *context, weald_error *error);
