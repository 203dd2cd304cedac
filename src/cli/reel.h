/* weald render --frames: numbered pictures of the wind, an orbit or the dive. */
#pragma once

#include "cli/woods.h"
#include "viewer/shoot.h"

typedef enum { REEL_WIND, REEL_ORBIT, REEL_DIVE } reel_motion;

typedef struct {
    int frames; /* 0: one picture, and no reel. */
    reel_motion motion;
    double rate; /* Frames a second. */
} cli_reel;

/* Sets `reel` to the defaults, and adds --frames, --motion and --fps. */
void reel_add_flags(cli_reel *reel, flag_set *flags);

/* Refuses a `path` or flags that do not go with the number of frames. */
exit_status reel_check(const cli_reel *reel, const char *path, bool has_model, invocation *call);

/* Refuses a folder in which a frame would replace an input, or could not be written. */
bool reel_check_frames(const cli_reel *reel, const cli_woods *woods, const char *folder,
                       weald_error *error);

/* Draws `first` and the shots that follow it into the folder, and reports that. */
bool reel_shoot(const cli_reel *reel, forest_shoot *shoot, const forest_shot *first,
                const char *folder, invocation *call);
