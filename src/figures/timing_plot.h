/* Time against size, on logarithmic axes. */
#pragma once

#include "figures/painter.h"
#include "scatter/trial.h"

weald_pixel weald_sampler_color(weald_sampler sampler);

/* Draws the trials over the whole of `image`. Those of one sampler and radius are in order
 * of size. */
void weald_paint_timings(weald_image *image, const weald_trial *trials, int count,
                         weald_text_style text);
