/* The samplers side by side: their points, their spectra and their times. */
#pragma once

#include "scatter/trial.h"

/* `trials` have been run; those of one sampler and radius are in order of size. */
bool weald_sampler_figure_write(const weald_trial *trials, int count, const char *path,
                                const weald_context *context, weald_error *error);
