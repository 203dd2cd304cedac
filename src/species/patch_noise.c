#include "species/patch_noise.h"

#include "core/noise.h"
#include "core/parallel.h"
#include "core/random.h"

enum {
    PERIOD = 512,  /* Cells. */
    APRON = 16,    /* Cells repeated past the period, so that small regions never wrap. */
    FEATURES = 20, /* Of the largest octave, in one period. */
    OCTAVES = 4,
};

typedef struct {
    weald_grid *grid;
    uint64_t key;
} noise_job;

static bool fill_row(void *user, size_t row, int worker, weald_error *error) {
    (void)worker, (void)error;
    const noise_job *job = user;
    const float gain = 0.55F;
    float strength = 1;
    for (int octave = 0; octave < OCTAVES; octave++) {
        int period = FEATURES << octave;
        double step = (double)period / PERIOD;
        double shift = 0.37 * octave; /* Keeps the octaves' lattices apart. */
        for (int column = 0; column < job->grid->columns; column++) {
            *weald_grid_at(job->grid, column, (int)row) +=
                strength * weald_tiled_noise(job->key + octave, column * step + shift,
                                             (double)row * step + shift, period, period);
        }
        strength *= gain;
    }
    return true;
}

bool weald_patch_noise_create(weald_grid *noise, uint64_t key, const weald_context *context,
                              weald_error *error) {
    const weald_grid shape = {PERIOD + APRON, PERIOD + APRON, 1, 1, NULL};
    noise_job job = {noise, key};
    return weald_grid_create(noise, &shape, error) &&
           weald_parallel_for(NULL, shape.rows, fill_row, &job, context, error);
}

weald_noise_placement weald_patch_noise_place(uint64_t key, double size) {
    return (weald_noise_placement){(double)PERIOD / FEATURES / size, weald_random(key, 0) * PERIOD,
                                   weald_random(key, 1) * PERIOD};
}

/* Into the grid, clear of its outer half cell, where sampling is level. */
static inline double wrap(double cells) {
    return 1 + cells - (double)((int64_t)cells & -(int64_t)PERIOD);
}

weald_region weald_patch_noise_region(weald_noise_placement mottle, weald_region region) {
    double x = wrap(region.x0 * mottle.scale + mottle.shift_x);
    double y = wrap(region.y0 * mottle.scale + mottle.shift_y);
    return (weald_region){x, y, x + (region.x1 - region.x0) * mottle.scale,
                          y + (region.y1 - region.y0) * mottle.scale};
}

float weald_patch_noise_at(const weald_grid *noise, weald_noise_placement mottle, double x,
                           double y) {
    return weald_grid_sample(noise, wrap(x * mottle.scale + mottle.shift_x),
                             wrap(y * mottle.scale + mottle.shift_y));
}

void weald_patch_noise_along(const weald_grid *noise, weald_noise_placement mottle,
                             weald_transect places, float *values) {
    weald_transect piece = {.y = wrap(places.y * mottle.scale + mottle.shift_y),
                            .step = places.step * mottle.scale};
    for (int done = 0; done < places.count; done += piece.count) {
        piece.x = wrap((places.x + done * places.step) * mottle.scale + mottle.shift_x);
        piece.count = (int)fmin(1 + (PERIOD + 1 - piece.x) / piece.step, places.count - done);
        weald_grid_sample_along(noise, piece, values + done);
    }
}
