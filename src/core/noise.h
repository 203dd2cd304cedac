/* Smooth noise as a pure function of key and place. */
#pragma once

#include <stdint.h>

/* Gradient noise (Perlin 2002) in about -1..1, with features one unit apart. */
float weald_noise(uint64_t key, double x, double y);

/* The same, repeating every `period_x` by `period_y` units. */
float weald_tiled_noise(uint64_t key, double x, double y, int period_x, int period_y);

/* `octaves` of noise, each half the size and strength of the last; in about -1..1. */
float weald_fractal_noise(uint64_t key, double x, double y, int octaves);
