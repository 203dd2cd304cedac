/* weald view: the window. */
#include "cli/scenery.h"
#include "viewer/forest_view.h"

static exit_status run_view(invocation *call) {
    cli_scenery scenery;
    int frames = 0;
    scenery_add_flags(&scenery, QUALITY_AUTO, &call->flags);
    flags_add(&call->flags, "--frames", "N", read_count, &frames,
              "close the window after N frames");
    call_parse(call);
    if (scenery.model.name) {
        return status_of(model_view(&scenery.model, scenery.shoot.size, frames, call));
    }
    bool shown =
        scenery_load(&scenery, call) &&
        forest_view_run(scenery.woods.forest, &scenery.shoot, frames, &call->context, &call->error);
    woods_free(&scenery.woods);
    return status_of(shown);
}

const cli_command view_command = {
    .name = "view",
    .summary = "Open the forest in a window; with no terrain, the built-in valley.",
    .example = "weald view terrain.tif --species temperate --wind 8",
    .run = run_view,
};
