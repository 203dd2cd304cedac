/* What `view` and `render` share: a forest with its light, wind, camera and quality. */
#pragma once

#include "cli/woods.h"
#include "viewer/shoot.h"

typedef struct {
    cli_woods woods;
    shoot_options shoot;
} cli_scenery;

/* Sets `scenery` to the defaults, and adds the forest's flags, --size, --camera, --sun, --wind and
 * --quality. */
void scenery_add_flags(cli_scenery *scenery, quality_name quality, flag_set *flags);

/* Makes the forest. Free `woods` whether or not this succeeds. */
bool scenery_load(cli_scenery *scenery, invocation *call);
