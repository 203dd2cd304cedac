/* weald render --frames: numbered pictures of the wind, an orbit, the dive or the years. */
#pragma once

#include "cli/args/render_args.h"

typedef enum {
    FRAME_SEQUENCE_WIND,
    FRAME_SEQUENCE_ORBIT,
    FRAME_SEQUENCE_DIVE,
    FRAME_SEQUENCE_YEARS,
} frame_sequence_motion;

typedef struct {
    int frames; /* 0: one picture, and no sequence. */
    frame_sequence_motion motion;
    double rate;     /* Frames a second. */
    double years[2]; /* Of the first and the last frame; NaN until they are given or settled. */
} frame_sequence;

/* Sets `sequence` to the defaults, and adds --frames, --motion, --years and --fps. */
void frame_sequence_add_flags(frame_sequence *sequence, flag_set *flags);

/* Refuses a `path` or flags that do not go with the number of frames. */
exit_status frame_sequence_check(const frame_sequence *sequence, const char *path, bool has_model,
                                 invocation *call);

/* For a time-lapse, fills in the default years, and sets the scene to the first. */
void frame_sequence_settle_years(frame_sequence *sequence, weald_scene *scene);

/* Refuses a folder in which a frame would replace an input, or could not be written. */
bool frame_sequence_check_frames(const frame_sequence *sequence, const forest_args *forest,
                                 const char *folder, weald_error *error);

/* Draws `first` and the frames that follow it into the folder, and reports that. A time-lapse
 * leaves the forest of its last year in `args`. */
bool frame_sequence_render(const frame_sequence *sequence, render_args *args,
                           render_session *session, const forest_request *first, const char *folder,
                           invocation *call);
