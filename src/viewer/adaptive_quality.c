#include "viewer/adaptive_quality.h"

#include <math.h>

static const double LEAST_EFFORT = 0.16, MOST_EFFORT = 4;
static const double SETTLING = 0.4; /* Seconds without a move that count as rest. */

adaptive_quality adaptive_quality_start(bool is_software) {
    /* A GPU's goal is below the screen's rate, or waiting for that would hide its headroom. */
    return (adaptive_quality){
        .goal = is_software ? 1.0 / 15 : 1.0 / 45, .effort = 1, .shown = 1, .rest = SETTLING};
}

static double within(double value, double least, double most) {
    return fmin(fmax(value, least), most);
}

quality_level adaptive_quality_next(adaptive_quality *control, double elapsed, bool moved) {
    if (elapsed > 0) {
        /* One slow frame says little, so go a part of the way. */
        double affordable = control->shown * within(control->goal / elapsed, 0.25, 1.5);
        control->effort = within(control->effort * pow(affordable / control->effort, 0.2),
                                 LEAST_EFFORT, MOST_EFFORT);
    }
    control->rest = moved ? 0 : control->rest + elapsed;
    control->shown = control->rest >= SETTLING ? fmax(control->effort, 1) : control->effort;

    const double notches = 8; /* Of resolution: each change makes a new film. */
    quality_level level = quality_of(QUALITY_MEDIUM);
    level.resolution = round(notches * sqrt(control->shown)) / notches;
    level.tolerance /= pow(control->shown, 0.37);
    return level;
}
