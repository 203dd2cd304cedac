/* The forest in a window, with its editor. */
#pragma once

#include "viewer/editor/workbench.h"
#include "viewer/render_session.h"

/* Runs until the window is closed, or for `frames` frames if that is not 0. The scene's camera, sun
 * and wind replace those of `options`. */
bool forest_view_run(workbench *bench, const render_options *options, int frames,
                     weald_error *error);
