/* The samplers, for those who only choose among them. */
#pragma once

enum { WEALD_SAMPLER_COUNT = 3 };

extern const char *const WEALD_SAMPLER_NAMES[WEALD_SAMPLER_COUNT];
