/* How long an edit takes to show, from the call that the mouse's release makes. */
#pragma once

#include "viewer/editor/editor.h"
#include "viewer/render_session.h"

enum { EDIT_TRIALS = 9 };

/* In seconds, each the median of several runs. */
typedef struct {
    const char *name;
    double first; /* To the end of the first frame that shows any of it; NaN if none does. */
    double all;   /* To the end of the first frame with nothing left of the old forest. */
    double longest_frame;
} edit_times;

typedef struct {
    double frame; /* At rest. */
    edit_times edits[EDIT_TRIALS];
} edit_timings;

/* Needs a current context. It edits the commonest species in the middle of the view. */
bool edit_bench_run(editor *work, const render_options *options, edit_timings *timings,
                    weald_error *error);
