/* Running the editor's year forward by the clock. */
#pragma once

#include "viewer/editor/editor.h"

typedef struct {
    bool is_playing;
    double speed;     /* Years a second. */
    double last_step; /* When the year last moved, in seconds. */
} playback;

static const double PLAYBACK_SLOWEST = 0.2, PLAYBACK_FASTEST = 50;

playback playback_defaults(void);

/* Plays or pauses. From the last year, it starts again at the first. `now` is in seconds. */
void playback_toggle(playback *self, editor *work, double now);

/* Once a frame. The year moves when the picture `is_settled` on the last one, or else after a
 * while: near trees are renewed first, and would leave the ground and the distance behind. So a
 * slow machine plays at less than `speed`. */
void playback_update(playback *self, editor *work, bool is_settled, double now);
