/* The arctangent (Moshier's, from Cephes) and the logarithm are as exact as a float, and unlike
 * libm's they can be vectorised. */
#include "terrain/slopes.h"

#include "core/kernel.h"
#include "platform/simd.h"
#include "terrain/gradient.h"

static const float LEAST_WETNESS_SLOPE = 0.001F; /* Keeps the wetness of level ground finite. */

/* For a tangent of at least 0. */
WEALD_KERNEL float arctangent(float tangent) {
    bool steep = tangent > GLM_SQRT2f + 1;
    bool gentle = tangent <= GLM_SQRT2f - 1;
    float x =
        weald_pick(gentle, tangent,
                   weald_pick(steep, -1, tangent - 1) / weald_pick(steep, tangent, tangent + 1));
    float s = x * x;
    float series = ((8.05374449538e-2F * s - 1.38776856032e-1F) * s + 1.99777106478e-1F) * s -
                   3.33329491539e-1F;
    return weald_pick(gentle, 0, weald_pick(steep, GLM_PI_2f, GLM_PI_4f)) + (series * s * x + x);
}

/* For a normal number above 0, or NaN. The series is that of 2 artanh. */
WEALD_KERNEL float logarithm(float number) {
    typedef union {
        float value;
        int32_t bits;
    } word;
    const int32_t one_doubling = 1 << 23;
    int32_t doublings = ((word){fabsf(number)}.bits - (word){GLM_SQRT1_2f}.bits) >> 23;
    float rest = (word){.bits = (word){fabsf(number)}.bits - doublings * one_doubling}.value;
    float x = (rest - 1) / (rest + 1);
    float s = x * x;
    float series = 2 + s * (2.0F / 3 + s * (2.0F / 5 + s * (2.0F / 7 + s * (2.0F / 9))));
    return weald_pick(isnan(number), NAN, (float)doublings * GLM_LN2f + x * series);
}

typedef struct {
    const weald_grid *grids;
    weald_gradient_reader *read_gradients;
} slopes_job;

WEALD_KERNEL void derive_row(const slopes_job *job, int row, int worker) {
    (void)worker;
    const weald_grid *heights = &job->grids[WEALD_MAP_ELEVATION];
    float cell_width = (float)sqrt(heights->dx * heights->dy);
    for (int column = 0; column < heights->columns; column += WEALD_LONGEST_RUN) {
        weald_run run = weald_run_from(heights, column, row);
        weald_gradients gradients;
        job->read_gradients(heights, run, &gradients);
        const float *areas = weald_grid_at(&job->grids[WEALD_MAP_DRAINAGE], column, row);
        float *slopes = weald_grid_at(&job->grids[WEALD_MAP_SLOPE], column, row);
        float *humidity = weald_grid_at(&job->grids[WEALD_MAP_HUMIDITY], column, row);
        float *power = weald_grid_at(&job->grids[WEALD_MAP_STREAM_POWER], column, row);
        WEALD_SIMD
        for (int i = 0; i < run.count; i++) {
            float east = gradients.eastward[i];
            float north = gradients.northward[i];
            float tangent = sqrtf(east * east + north * north);
            float outfall = weald_pick(tangent > LEAST_WETNESS_SLOPE, tangent, LEAST_WETNESS_SLOPE);
            slopes[i] = arctangent(tangent) * (180 / GLM_PIf);
            humidity[i] = logarithm(areas[i] / (cell_width * outfall));
            power[i] = sqrtf(areas[i]) * tangent;
        }
    }
}
WEALD_LOOP_TWINS(derive_row)

bool weald_derive_slopes(weald_grid grids[WEALD_MAP_COUNT], const weald_context *context,
                         weald_error *error) {
    slopes_job job = {grids, weald_fastest_gradient_reader()};
    return weald_parallel_for("slope and humidity", grids[WEALD_MAP_ELEVATION].rows,
                              WEALD_FASTEST(derive_row), &job, context, error);
}
