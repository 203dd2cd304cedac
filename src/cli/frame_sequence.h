/* weald render --frames: numbered pictures of the wind, an orbit or the dive. */
#pragma once

#include "cli/args/forest_args.h"
#include "viewer/render_session.h"

typedef enum {
    FRAME_SEQUENCE_WIND,
    FRAME_SEQUENCE_ORBIT,
    FRAME_SEQUENCE_DIVE
} frame_sequence_motion;

typedef struct {
    int frames; /* 0: one picture, and no sequence. */
    frame_sequence_motion motion;
    double rate; /* Frames a second. */
} frame_sequence;

/* Sets `sequence` to the defaults, and adds --frames, --motion and --fps. */
void frame_sequence_add_flags(frame_sequence *sequence, flag_set *flags);

/* Refuses a `path` or flags that do not go with the number of frames. */
exit_status frame_sequence_check(const frame_sequence *sequence, const char *path, bool has_model,
                                 invocation *call);

/* Refuses a folder in which a frame would replace an input, or could not be written. */
bool frame_sequence_check_frames(const frame_sequence *sequence, const forest_args *forest,
                                 const char *folder, weald_error *error);

/* Draws `first` and the frames that follow it into the folder, and reports that. */
bool frame_sequence_render(const frame_sequence *sequence, render_session *session,
                           const forest_request *first, const char *folder, invocation *call);
