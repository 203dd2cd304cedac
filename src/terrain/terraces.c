/* A terrace's edges are contours, half a level above and below it. Each cell is placed between the
 * two by its distance to each, as one reads a contour map, which works however wide the terrace.
 * That leaves a kink at each contour, so the surface is then relaxed like a thin plate, held within
 * the half level. */
#include "terrain/terraces.h"

#include "core/memory.h"
#include "core/parallel.h"
#include "platform/simd.h"
#include "terrain/neighbours.h"

static const float WIDEST_TERRACE = 256; /* Cells. Ground farther from any contour stays level. */

static const float ROUNDING_KINK = 0.12F; /* Grey levels. */

/* Cells. A rising run is one low-pass filter; the later runs settle what the clamp has dented. */
static const int STRIDES[] = {1, 2, 3, 5, 7, 10, 14, 1, 2, 3, 5, 7, 10, 1,
                              2, 3, 5, 7, 1, 2,  3,  5, 1, 2, 3, 1, 2,  1};

typedef struct {
    const weald_grid *greys;
    weald_grid planes[2]; /* The distances to each contour; then a pass's input and output. */
    int stride;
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

/* Moves `count` values from one plane to the other, each towards the cubic through its four
 * neighbours, `stride` apart. Rounding makes only small kinks, so a large one is the land's own and
 * is left alone. */
static void unkink(const smoothing *job, int plane, size_t first, int count, ptrdiff_t stride) {
    const float *greys = job->greys->values + first;
    const float *from = job->planes[plane].values + first;
    float *to = job->planes[!plane].values + first;
    WEALD_SIMD
    for (ptrdiff_t i = 0; i < count; i++) {
        float near = from[i - stride] + from[i + stride];
        float far = from[i - 2 * stride] + from[i + 2 * stride];
        float kink = (4 * near - far - 6 * from[i]) / 16;
        float size = kink * kink * (1 / (ROUNDING_KINK * ROUNDING_KINK));
        float moved = from[i] + kink / (1 + size * size);
        /* Bouncing off a bound, not stopping at it, clears the ground about it in fewer passes. */
        float bounced = 2 * glm_clamp(moved, greys[i] - 0.5F, greys[i] + 0.5F) - moved;
        float held = glm_clamp(bounced, greys[i] - 0.5F, greys[i] + 0.5F);
        to[i] = isnan(moved) ? from[i] : held;
    }
}

/* Near an edge the stride shrinks to what fits. */
static int fitted_stride(int stride, int index, int count) {
    return weald_min(stride, weald_min(index, count - 1 - index) / 2);
}

static bool relax_along(void *user, size_t row, int worker, weald_error *error) {
    (void)worker, (void)error;
    const smoothing *job = user;
    int columns = job->greys->columns;
    for (int column = 0; column < columns;) {
        int stride = fitted_stride(job->stride, column, columns);
        int count = stride == job->stride ? columns - 2 * column : 1;
        unkink(job, 0, row * columns + column, count, stride);
        column += count;
    }
    return true;
}

static bool relax_across(void *user, size_t row, int worker, weald_error *error) {
    (void)worker, (void)error;
    const smoothing *job = user;
    int columns = job->greys->columns;
    unkink(job, 1, row * columns, columns,
           (ptrdiff_t)fitted_stride(job->stride, (int)row, job->greys->rows) * columns);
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
    for (int pass = 0; going && pass < WEALD_COUNT(STRIDES); pass++) {
        job.stride = STRIDES[pass];
        going = weald_parallel_for(NULL, greys->rows, relax_along, &job, context, error) &&
                weald_parallel_for(NULL, greys->rows, relax_across, &job, context, error) &&
                weald_progress(context, "smoothing", (pass + 1.0) / WEALD_COUNT(STRIDES), error);
    }
    weald_grid_free(&job.planes[1]);
    weald_grid_free(greys);
    greys->values = job.planes[0].values;
    return going;
}
