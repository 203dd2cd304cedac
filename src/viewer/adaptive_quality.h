/* --quality auto: trades precision and resolution for a frame rate while the camera moves,
 * sharpens when it rests, and spends any headroom. */
#pragma once

#include "render/quality.h"

#include <stdbool.h>

typedef struct {
    double goal;      /* Seconds a frame. */
    double load;      /* While moving; 1 is medium quality, and the work is about in proportion. */
    double last_load; /* Of the last frame. */
    double rest;      /* Seconds since the camera moved. */
} adaptive_quality;

adaptive_quality adaptive_quality_start(bool is_software);

/* The quality of the next frame, from how long the last one took. */
quality_level adaptive_quality_next(adaptive_quality *control, double elapsed, bool moved);
