/* What `view` and `render` share: a forest with its light, wind, camera and quality. */
#pragma once

#include "cli/args/forest_args.h"
#include "viewer/render_session.h"

typedef struct {
    forest_args forest;
    render_options session;
} render_args;

/* Sets `args` to the defaults, and adds the forest's flags, --size, --camera, --sun, --wind and
 * --quality. */
void render_args_add_flags(render_args *args, quality_name quality, flag_set *flags);

/* Makes the forest. Free `args` whether or not this succeeds. */
bool render_args_load(render_args *args, invocation *call);

/* The same, for a command that has called terrain_args_read_scene itself. */
bool render_args_plant(render_args *args, invocation *call);
