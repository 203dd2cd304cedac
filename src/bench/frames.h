/* Times the forest's frames at 1280×720 and medium quality, against the floor: the time to draw
 * one full-screen textured quad. The floor is timed between the frames, under the same load. */
#pragma once

#include "viewer/render_session.h"

typedef struct {
    double median, slowest; /* Seconds a frame. */
    double floor;           /* Seconds: the median of those timed with them. */
} frame_times;

typedef struct {
    frame_times overview, ground;
    frame_times dive, flight; /* Only if the forest was toured. */
} forest_times;

/* Needs a current context. The dive goes from the overview to one leaf, and the flight across the
 * whole terrain; both plant and grow as they go. */
bool frame_bench_run(const weald_forest *forest, bool tour, forest_times *times,
                     const weald_context *context, weald_error *error);
