/* The sky-view factor of Dozier and Frew (1990), equation 7b. With H the horizon's angle from the
 * zenith, S the slope and r the ground's rise per metre in the same direction, it is the mean over
 * all directions of cos S · (sin²H − r · (H − sin H cos H)). */
#include "terrain/sky_view.h"

#include "core/error.h"
#include "core/parallel.h"
#include "terrain/gradient.h"
#include "terrain/horizon.h"

enum { AZIMUTHS = 16 };

typedef struct {
    const weald_grid *heights;
    weald_grid *view;
    weald_grid eastward, northward, horizons;
    vec2s direction;
} sky_job;

static bool begin_row(void *user, size_t row, int worker, weald_error *error) {
    (void)worker, (void)error;
    const sky_job *job = user;
    for (int column = 0; column < job->view->columns; column++) {
        vec2s gradient = weald_gradient(job->heights, column, (int)row);
        *weald_grid_at(&job->eastward, column, (int)row) = gradient.x;
        *weald_grid_at(&job->northward, column, (int)row) = gradient.y;
        *weald_grid_at(job->view, column, (int)row) = 0;
    }
    return true;
}

/* The angle from the zenith of a horizon whose tangent is at least 0, within 0.00001. The series
 * is Abramowitz and Stegun's 4.4.47; unlike atanf, it can be vectorised. */
static inline float zenith_angle(float tangent) {
    float x = (1 - tangent) / (1 + tangent);
    float s = x * x;
    return GLM_PI_4f +
           x * (0.9998660F +
                s * (-0.3302995F + s * (0.1801410F + s * (-0.0851330F + s * 0.0208351F))));
}

static bool add_direction(void *user, size_t row, int worker, weald_error *error) {
    (void)worker, (void)error;
    const sky_job *job = user;
    const float *eastward = weald_grid_at(&job->eastward, 0, (int)row);
    const float *northward = weald_grid_at(&job->northward, 0, (int)row);
    const float *horizons = weald_grid_at(&job->horizons, 0, (int)row);
    float *sum = weald_grid_at(job->view, 0, (int)row);
    vec2s direction = job->direction;
    int columns = job->view->columns;
#pragma omp simd
    for (int column = 0; column < columns; column++) {
        float rise = eastward[column] * direction.x + northward[column] * direction.y;
        float tangent = glm_max(horizons[column], rise); /* A slope hides the sky behind itself. */
        float sine_squared = 1 / (1 + tangent * tangent);
        sum[column] += sine_squared - rise * (zenith_angle(tangent) - tangent * sine_squared);
    }
    return true;
}

static void finish(const sky_job *job) {
    for (size_t cell = 0; cell < weald_grid_cells(job->view); cell++) {
        vec3s normal = weald_vec3(job->eastward.values[cell], job->northward.values[cell], 1);
        float view = job->view->values[cell] / (AZIMUTHS * glms_vec3_norm(normal));
        job->view->values[cell] = isnan(view) ? NAN : glm_clamp_zo(view);
    }
}

bool weald_sky_view(const weald_grid *heights, weald_grid *view, const weald_context *context,
                    weald_error *error) {
    sky_job job = {.heights = heights, .view = view};
    bool going = weald_grid_create(&job.eastward, heights, error) &&
                 weald_grid_create(&job.northward, heights, error) &&
                 weald_grid_create(&job.horizons, heights, error) &&
                 weald_parallel_for(NULL, heights->rows, begin_row, &job, context, error);
    for (int i = 0; going && i < AZIMUTHS; i++) {
        double azimuth = 2 * GLM_PI * i / AZIMUTHS;
        job.direction = (vec2s){{(float)sin(azimuth), (float)cos(azimuth)}};
        going = weald_horizon(heights, azimuth, &job.horizons, context, error) &&
                weald_parallel_for(NULL, heights->rows, add_direction, &job, context, error) &&
                weald_progress(context, "accessibility", (i + 1.0) / AZIMUTHS, error);
    }
    if (going) {
        finish(&job);
    }
    weald_grid_free(&job.eastward);
    weald_grid_free(&job.northward);
    weald_grid_free(&job.horizons);
    return going;
}
