/* --model: `view` and `render` on a generic model, in place of a forest. */
#pragma once

#include "cli/command.h"

typedef struct {
    const char *name; /* NULL unless --model is given. */
    int depth;
    bool occlusion;
} model_args;

/* Sets the defaults, and adds --model, --depth and --no-occlusion. */
void model_add_flags(model_args *model, flag_set *flags);

/* Refuses the flags that mean nothing without --model. */
exit_status model_check(const model_args *model, invocation *call);

/* `frames` is 0 to run until the window is closed. */
bool model_view(const model_args *model, const int size[2], int frames, invocation *call);
bool model_render(const model_args *model, const int size[2], const char *path, invocation *call);
