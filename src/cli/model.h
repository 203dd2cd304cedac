/* --model: `view` and `render` on a generic model, in place of a forest. */
#pragma once

#include "cli/command.h"

typedef struct {
    const char *name; /* NULL unless --model is given. */
    int depth;
    bool occlusion;
} cli_model;

/* Sets the defaults, and adds --model, --depth and --no-occlusion. */
void model_add_flags(cli_model *model, flag_set *flags);

/* Refuses the flags that mean nothing without --model. */
exit_status model_check(const cli_model *model, invocation *call);

/* `frames` is 0 to run until the window is closed. */
bool model_view(const cli_model *model, const int size[2], int frames, invocation *call);
bool model_render(const cli_model *model, const int size[2], const char *path, invocation *call);
