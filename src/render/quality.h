/* What each --quality trades. */
#pragma once

typedef enum {
    QUALITY_LOW,
    QUALITY_MEDIUM,
    QUALITY_HIGH,
    QUALITY_AUTO,
    QUALITY_COUNT
} quality_name;

typedef struct {
    double tolerance;    /* The graph's, in pixels of the final picture. */
    double resolution;   /* Samples a side for each of its pixels. */
    float impostor_size; /* As in weald_landscape_options. */
} quality_level;

static inline quality_level quality_of(quality_name name) {
    switch (name) {
    case QUALITY_LOW: return (quality_level){2.4, 0.7, 12};
    case QUALITY_HIGH: return (quality_level){0.9, 2, 6};
    default: return (quality_level){1.5, 1, 12};
    }
}
