/* A terrace's edges are contours, half a level above and below it. Each cell is placed between the
 * two by its distance to each, as one reads a contour map, which works however wide the terrace.
 * A light blur, held within the half level, then removes the contours' own jaggedness. */
#include "terrain/terraces.h"

#include "core/error.h"
#include "core/parallel.h"
#include "terrain/neighbours.h"

static const float WIDEST_TERRACE = 256; /* Cells. Ground farther from any contour stays level. */

enum { BLUR_PASSES = 6 };

typedef struct {
    const weald_grid *greys;
    weald_grid planes[2]; /* The distances to each contour; then the blur's input and output. */
} smoothing;

/* One pass of a chamfer distance transform, to the contour on the side `sign`. */
static void spread_distance(const weald_grid *greys, float sign, bool forwards, float *distances) {
    enum { BEFORE = 0xc3, AFTER = 0x3c };
    weald_grid unit_cells = {greys->columns, greys->rows, 1, 1, NULL};
    weald_neighbours around = weald_neighbours_of(&unit_cells);
    size_t cells = weald_grid_cells(greys);
    for (size_t i = 0; i < cells; i++) {
        size_t cell = forwards ? i : cells - 1 - i;
        float least = distances[cell];
        for (unsigned left = weald_directions_inside(&around, cell) & (forwards ? BEFORE : AFTER);
             left;) {
            int direction = weald_take_direction(&left);
            size_t other = cell + around.offset[direction];
            float rise = sign * (greys->values[other] - greys->values[cell]);
            float beyond = rise > 0 ? -0.5F : distances[other];
            least = rise >= 0 ? glm_min(least, around.distance[direction] + beyond) : least;
        }
        distances[cell] = least;
    }
}

static bool measure_distances(void *user, size_t side, int worker, weald_error *error) {
    (void)worker, (void)error;
    const smoothing *job = user;
    float *distances = job->planes[side].values;
    for (size_t cell = 0; cell < weald_grid_cells(job->greys); cell++) {
        distances[cell] = WIDEST_TERRACE;
    }
    /* The third pass turns the corners that a winding terrace hides from the first two. */
    for (int pass = 0; pass < 3; pass++) {
        spread_distance(job->greys, side == 0 ? -1 : 1, pass % 2 == 0, distances);
    }
    return true;
}

static void interpolate_contours(const smoothing *job) {
    for (size_t cell = 0; cell < weald_grid_cells(job->greys); cell++) {
        float below = job->planes[0].values[cell];
        float above = job->planes[1].values[cell];
        job->planes[0].values[cell] =
            job->greys->values[cell] + (below - above) / (below + above) / 2;
    }
}

/* A cell that lacks a neighbour on either side is left alone, so that slopes do not curl there. */
static inline float blurred(const float *value, ptrdiff_t stride, float grey) {
    float mean = (value[-stride] + *value + value[stride]) / 3;
    return isnan(mean) ? *value : glm_clamp(mean, grey - 0.5F, grey + 0.5F);
}

static bool blur_along(void *user, size_t row, int worker, weald_error *error) {
    (void)worker, (void)error;
    const smoothing *job = user;
    size_t first = row * job->greys->columns;
    size_t last = first + job->greys->columns - 1;
    for (size_t cell = first; cell <= last; cell++) {
        job->planes[1].values[cell] = blurred(
            &job->planes[0].values[cell], cell > first && cell < last, job->greys->values[cell]);
    }
    return true;
}

static bool blur_across(void *user, size_t row, int worker, weald_error *error) {
    (void)worker, (void)error;
    const smoothing *job = user;
    int columns = job->greys->columns;
    ptrdiff_t stride = row > 0 && (int)row + 1 < job->greys->rows ? columns : 0;
    for (size_t cell = row * columns; cell < (row + 1) * columns; cell++) {
        job->planes[0].values[cell] =
            blurred(&job->planes[1].values[cell], stride, job->greys->values[cell]);
    }
    return true;
}

bool weald_smooth_terraces(weald_grid *greys, const weald_context *context, weald_error *error) {
    smoothing job = {.greys = greys};
    bool going = weald_grid_create(&job.planes[0], greys, error) &&
                 weald_grid_create(&job.planes[1], greys, error) &&
                 weald_parallel_for(NULL, 2, measure_distances, &job, context, error);
    if (going) {
        interpolate_contours(&job);
    }
    for (int pass = 0; going && pass < BLUR_PASSES; pass++) {
        going = weald_parallel_for(NULL, greys->rows, blur_along, &job, context, error) &&
                weald_parallel_for(NULL, greys->rows, blur_across, &job, context, error) &&
                weald_progress(context, "smoothing", (pass + 1.0) / BLUR_PASSES, error);
    }
    weald_grid_free(&job.planes[1]);
    weald_grid_free(greys);
    greys->values = job.planes[0].values;
    return going;
}
