#include "viewer/adaptive_quality.h"

#include <math.h>

static const double LEAST_EFFORT = 0.16, MOST_EFFORT = 4;
static const double SETTLING = 0.4; /* Seconds without a move that count as rest. */

adaptive_quality adaptive_quality_start(bool is_software) {
    /* A GPU's goal is below the screen's rate, or waiting for that would hide its headroom. */
    return (adaptive_quality){
        .goal = is_software ? 1.0 / 15 : 1.0 / 45, .load = 1, .last_load = 1, .rest = SETTLING};
}

static double within(double value, double least, double most) {
    return fmin(fmax(value, least), most);
}

quality_level adaptive_quality_next(adaptive_quality *control, double elapsed, bool moved) {
    if (elapsed > 0) {
        /* One slow frame says little, so go a part of the way. */
        double affordable = control->last_load * within(control->goal / elapsed, 0.25, 1.5);
        control->load =
            within(control->load * pow(affordable / control->load, 0.2), LEAST_EFFORT, MOST_EFFORT);
    }
    control->rest = moved ? 0 : control->rest + elapsed;
    control->last_load = control->rest >= SETTLING ? fmax(control->load, 1) : control->load;

    const double steps = 8; /* Of resolution: each change makes a new framebuffer. */
    quality_level level = quality_of(QUALITY_MEDIUM);
    level.resolution = round(steps * sqrt(control->last_load)) / steps;
    level.tolerance /= pow(control->last_load, 0.37);
    return level;
}
