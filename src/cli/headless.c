/* What a build without the viewer has in place of the commands that draw. */
#include "cli/command.h"
#include "viewer/studio/studio.h"

#include <string.h>

#if !WEALD_VIEWER

static bool cannot_draw(weald_error *error) {
    return weald_fail(error, WEALD_ERROR_SYSTEM,
                      "this build of Weald cannot draw; build it with -DWEALD_VIEWER=ON");
}

static exit_status refuse(invocation *call) {
    const char *first = call->arguments[0];
    if (first && strcmp(first, "--help") == 0) {
        call_parse(call);
    }
    return status_of(cannot_draw(&call->error));
}

#define ABSENT(its_name)                                                                           \
    {                                                                                              \
        .name = (its_name), .summary = "Not in this build.", .example = "weald " its_name,         \
        .run = refuse                                                                              \
    }

const cli_command view_command = ABSENT("view");
const cli_command render_command = ABSENT("render");
const cli_command bench_batching_command = ABSENT("bench batching");
const cli_command bench_frames_command = ABSENT("bench frames");
const cli_command bench_edits_command = ABSENT("bench edits");

bool studio_save_picture(const studio_options *options, const char *path, studio_counts *counts,
                         const weald_context *context, weald_error *error) {
    (void)options, (void)path, (void)counts, (void)context;
    return cannot_draw(error);
}

bool studio_open(const studio_options *options, const weald_context *context, weald_error *error) {
    (void)options, (void)context;
    return cannot_draw(error);
}

#endif
