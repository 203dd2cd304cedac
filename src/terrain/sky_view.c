/* The sky-view factor of Dozier and Frew (1990), equation 7b. With H the horizon's angle from the
 * zenith, S the slope and r the ground's rise per metre in the same direction, it is the mean over
 * all directions of cos S · (sin²H − r · (H − sin H cos H)). */
#include "terrain/sky_view.h"

#include "core/error.h"
#include "core/kernel.h"
#include "platform/simd.h"
#include "terrain/gradient.h"
#include "terrain/horizon.h"

static const char TASK[] = "accessibility";

enum { AZIMUTHS = 16 };

typedef struct {
    const weald_grid *heights;
    weald_grid *sums;
    weald_gradient_reader *read_gradients;
    vec2s direction;
} sky_job;

/* The angle from the zenith of a horizon whose tangent is at least 0, within 0.00001. The series
 * is Abramowitz and Stegun's 4.4.47; unlike atanf, it can be vectorised. */
WEALD_KERNEL float zenith_angle(float tangent) {
    float x = (1 - tangent) / (1 + tangent);
    float s = x * x;
    return GLM_PI_4f +
           x * (0.9998660F +
                s * (-0.3302995F + s * (0.1801410F + s * (-0.0851330F + s * 0.0208351F))));
}

WEALD_KERNEL void add_run(const sky_job *job, weald_run run, const float *horizons) {
    weald_gradients gradients;
    job->read_gradients(job->heights, run, &gradients);
    float *sums = weald_grid_at(job->sums, run.column, run.row);
    vec2s direction = job->direction;
    WEALD_SIMD
    for (int i = 0; i < run.count; i++) {
        float rise = gradients.eastward[i] * direction.x + gradients.northward[i] * direction.y;
        float tangent = glm_max(horizons[i], rise); /* A slope hides the sky behind itself. */
        float sine_squared = 1 / (1 + tangent * tangent);
        sums[i] += sine_squared - rise * (zenith_angle(tangent) - tangent * sine_squared);
    }
}
WEALD_TWINS(add_run, (void *job, weald_run run, const float *horizons), (job, run, horizons))

/* Adds the directions that cross the terrain's rows; or, if the job has it `transposed`,
 * the rest. */
static bool add_directions(sky_job *job, const weald_grid *terrain, bool transposed,
                           const weald_context *context, weald_error *error) {
    bool going = true;
    for (int i = 0; going && i < AZIMUTHS; i++) {
        double azimuth = 2 * GLM_PI * i / AZIMUTHS;
        if (weald_crosses_rows(terrain, azimuth) == transposed) {
            continue;
        }
        azimuth = transposed ? weald_transposed_azimuth(azimuth) : azimuth;
        job->direction = (vec2s){{(float)sin(azimuth), (float)cos(azimuth)}};
        going = weald_sweep_horizons(job->heights, azimuth, job->sums, WEALD_FASTEST(add_run), job,
                                     context, error) &&
                weald_progress(context, TASK, (!transposed + (double)i / AZIMUTHS) / 2, error);
    }
    return going;
}

WEALD_KERNEL void finish_row(const sky_job *job, int row, int worker) {
    (void)worker;
    for (int column = 0; column < job->heights->columns; column += WEALD_LONGEST_RUN) {
        weald_run run = weald_run_from(job->heights, column, row);
        weald_gradients gradients;
        job->read_gradients(job->heights, run, &gradients);
        float *sums = weald_grid_at(job->sums, column, row);
        WEALD_SIMD
        for (int i = 0; i < run.count; i++) {
            float east = gradients.eastward[i];
            float north = gradients.northward[i];
            float view = sums[i] / (AZIMUTHS * sqrtf(east * east + north * north + 1));
            sums[i] = weald_pick(view < 0, 0, weald_pick(view > 1, 1, view));
        }
    }
}
WEALD_LOOP_TWINS(finish_row)

bool weald_sky_view_begin(const weald_grid *heights, weald_grid *view, const weald_context *context,
                          weald_error *error) {
    /* The transposed heights borrow the result's room, until their sums are turned back into it. */
    weald_grid turned_heights = weald_transposed_shape(heights);
    weald_grid turned_sums;
    turned_heights.values = view->values;
    sky_job job = {.heights = &turned_heights,
                   .sums = &turned_sums,
                   .read_gradients = weald_fastest_gradient_reader()};
    bool going = weald_grid_create(&turned_sums, &turned_heights, error) &&
                 weald_grid_transpose(heights, &turned_heights, context, error) &&
                 add_directions(&job, heights, true, context, error) &&
                 weald_grid_transpose(&turned_sums, view, context, error);
    weald_grid_free(&turned_sums);
    return going;
}

bool weald_sky_view_finish(const weald_grid *heights, weald_grid *view,
                           const weald_context *context, weald_error *error) {
    sky_job job = {
        .heights = heights, .sums = view, .read_gradients = weald_fastest_gradient_reader()};
    return add_directions(&job, heights, false, context, error) &&
           weald_parallel_for(NULL, heights->rows, WEALD_FASTEST(finish_row), &job, context,
                              error) &&
           weald_progress(context, TASK, 1, error);
}
