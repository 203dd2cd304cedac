/* One tree's motion under gravity and wind. */
#pragma once

#include "physics/pose.h"
#include "physics/wind.h"

/* Where a tree stands. Its own (x, y, z) is east, up and south before it is turned. */
typedef struct {
    double x, y;    /* Metres, for the wind. */
    float rotation; /* Radians, anticlockwise from above. */
    float scale;    /* Metres for each of the model's units. */
} weald_stance;

typedef struct weald_sway weald_sway;

/* Copies what it needs of its arguments. */
weald_sway *weald_sway_create(const weald_skeleton *skeleton, const weald_rig *rig,
                              const weald_look *look, weald_stance stance, weald_error *error);
void weald_sway_free(weald_sway *sway);

/* Steps up to `time`, in seconds, by whole sixtieths. A tree that is new, or was left behind,
 * starts a few seconds before `time`, which is enough to forget its past. */
void weald_sway_advance(weald_sway *sway, const weald_wind *wind, double time);

/* Makes it take the plain scalar step, which gives the same poses more slowly. */
void weald_sway_step_plainly(weald_sway *sway);

/* One for each of the rig's bones. */
const weald_pose *weald_sway_poses(const weald_sway *sway);
