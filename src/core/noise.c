#include "core/noise.h"

#include "core/maths.h"
#include "core/random.h"

#include <stdbool.h>

/* The two lattice lines around a coordinate, and how far it is from the first. */
typedef struct {
    int low, high;
    float offset;
} span;

static inline span span_at(double coordinate) {
    int low = weald_floor(coordinate);
    return (span){low, low + 1, (float)(coordinate - low)};
}

static span wrapped(span open, int period) {
    bool is_inside = open.low >= 0 && open.low < period; /* As it mostly is; division is slow. */
    int low = is_inside ? open.low : (open.low % period + period) % period;
    return (span){low, low + 1 < period ? low + 1 : 0, open.offset};
}

static inline float ramp(uint64_t key, int column, int row, float x, float y) {
    uint64_t bits = weald_hash_cell(key, column, row);
    return ((float)(int16_t)bits * x + (float)(int16_t)(bits >> 16) * y) * 0x1p-15F;
}

static inline float fade(float t) {
    return t * t * t * (t * (t * 6 - 15) + 10);
}

static inline float blend_corners(uint64_t key, span x, span y) {
    const float to_unit_range = 1.7F;
    float across = fade(x.offset);
    float south = weald_mix(ramp(key, x.low, y.low, x.offset, y.offset),
                            ramp(key, x.high, y.low, x.offset - 1, y.offset), across);
    float north = weald_mix(ramp(key, x.low, y.high, x.offset, y.offset - 1),
                            ramp(key, x.high, y.high, x.offset - 1, y.offset - 1), across);
    return weald_mix(south, north, fade(y.offset)) * to_unit_range;
}

float weald_noise(uint64_t key, double x, double y) {
    return blend_corners(key, span_at(x), span_at(y));
}

float weald_tiled_noise(uint64_t key, double x, double y, int period_x, int period_y) {
    return blend_corners(key, wrapped(span_at(x), period_x), wrapped(span_at(y), period_y));
}

float weald_fractal_noise(uint64_t key, double x, double y, int octaves) {
    float sum = 0;
    float strength = 0.7F;
    for (int octave = 0; octave < octaves; octave++) {
        sum += strength * weald_noise(key + octave, x, y);
        strength /= 2;
        /* Turn as well as double, so that the octaves' lattices never line up. */
        double turned_x = 1.6 * x - 1.2 * y + 0.37;
        y = 1.2 * x + 1.6 * y + 0.61;
        x = turned_x;
    }
    return sum;
}
