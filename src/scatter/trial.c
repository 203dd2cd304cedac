/* The measures behind Table 2 of Bralet and Duret. Trials run the very code that plants forests. */
#include "scatter/trial.h"

#include "core/parallel.h"
#include "platform/clock.h"
#include "scatter/samplers.h"
#include "scatter/scatter.h"

#include <string.h>

static weald_box2i square_of(const weald_trial *trial) {
    return (weald_box2i){0, 0, weald_millimetres(trial->size), weald_millimetres(trial->size)};
}

enum { MOST_STRIPS = 64 };

/* Threads take equal strips. The first goes straight into the caller's list. */
typedef struct {
    weald_scatter *scatter;
    int64_t side, height; /* Of the square and of a strip. */
    weald_survivor_list strips[MOST_STRIPS];
} strip_job;

static bool throw_strip(void *user, size_t index, int worker, weald_error *error) {
    (void)worker;
    strip_job *job = user;
    weald_box2i strip = {0, (int64_t)index * job->height, job->side,
                         (int64_t)(index + 1) * job->height};
    weald_survivor_list points = job->strips[index]; /* A local copy avoids false sharing. */
    bool thrown = weald_scatter_collect(job->scatter, 0, strip, &points, error);
    job->strips[index] = points;
    return thrown;
}

static bool throw_strips(strip_job *job, weald_survivor_list *points, const weald_context *context,
                         weald_error *error) {
    int64_t pitch = weald_scatter_pitch(job->scatter, 1);
    int64_t rows = weald_divided_up(job->side, pitch);
    int64_t count = weald_min(weald_min(weald_threads(context), MOST_STRIPS), (int)rows);
    job->height = weald_divided_up(job->side, count);
    job->strips[0] = *points;
    bool thrown = weald_parallel_for(NULL, count, throw_strip, job, context, error);
    *points = job->strips[0];
    for (const weald_survivor_list *strip = job->strips + 1; strip < job->strips + count; strip++) {
        thrown = thrown && weald_list_reserve(points, strip->count, error);
        if (thrown && strip->items && points->items) {
            memcpy(points->items + points->count, strip->items,
                   strip->count * sizeof *strip->items);
            points->count += strip->count;
        }
        free(strip->items);
    }
    return thrown;
}

bool weald_trial_sample(const weald_trial *trial, weald_survivor_list *points,
                        const weald_context *context, weald_error *error) {
    /* One thread needs no more tiles than these; several also want the edges of each other's
     * strips. */
    size_t two_rows = (size_t)(800 * trial->size / trial->radius);
    weald_pass pass = {
        .sampler = trial->sampler, .radius = weald_millimetres(trial->radius), .key = trial->seed};
    weald_scatter_options options = {.terrain = square_of(trial),
                                     .passes = &pass,
                                     .pass_count = 1,
                                     .cache_bytes =
                                         weald_threads(context) > 1 ? WEALD_CACHE_BYTES : two_rows};
    points->count = 0;
    strip_job job = {.scatter = weald_scatter_create(&options, context, error),
                     .side = options.terrain.x1};
    bool sampled = job.scatter && throw_strips(&job, points, context, error);
    weald_scatter_free(job.scatter);
    return sampled;
}

/* Points sorted into square buckets. Indices count from 1, so that 0 ends a chain. */
typedef struct {
    const weald_survivor *points;
    int64_t across;
    size_t *first, *next;
} buckets;

static double nearest_squared(const buckets *self, weald_point2i spot, int64_t column,
                              int64_t row) {
    weald_box2i around =
        weald_box2i_overlap((weald_box2i){column - 1, row - 1, column + 2, row + 2},
                            (weald_box2i){0, 0, self->across, self->across});
    double least = INFINITY;
    for (int64_t y = around.y0; y < around.y1; y++) {
        for (int64_t x = around.x0; x < around.x1; x++) {
            for (size_t i = self->first[y * self->across + x]; i; i = self->next[i]) {
                double east = weald_metres(self->points[i - 1].x - spot.x);
                double north = weald_metres(self->points[i - 1].y - spot.y);
                least = east * east + north * north < least ? east * east + north * north : least;
            }
        }
    }
    return least;
}

/* Some bucket holds four points or more, so the nearest pair is within a bucket's width. */
static bool find_least_distance(weald_trial *trial, const weald_survivor_list *points,
                                weald_error *error) {
    buckets self = {.points = points->items,
                    .across = (int64_t)fmax(sqrt((double)points->count) / 2, 1)};
    self.first =
        weald_allocate(self.across * self.across + points->count + 1, sizeof(size_t), error);
    if (!self.first) {
        return false;
    }
    self.next = self.first + self.across * self.across;
    int64_t size = weald_millimetres(trial->size);
    double least = INFINITY;
    for (size_t i = 0; i < points->count; i++) {
        int64_t column = points->items[i].x * self.across / size;
        int64_t row = points->items[i].y * self.across / size;
        least = fmin(least, nearest_squared(&self, weald_point_of(points->items[i]), column, row));
        self.next[i + 1] = self.first[row * self.across + column];
        self.first[row * self.across + column] = i + 1;
    }
    free(self.first);
    trial->least_distance = sqrt(least);
    return true;
}

static bool time_once(weald_trial *trial, uint64_t seed, weald_survivor_list *points,
                      const weald_context *context, weald_error *error) {
    weald_trial seeded = *trial;
    seeded.seed = seed;
    double start = weald_seconds();
    bool sampled = weald_trial_sample(&seeded, points, context, error);
    trial->seconds = fmin(trial->seconds, weald_seconds() - start);
    return sampled;
}

bool weald_trial_run(weald_trial *trial, const weald_context *context, weald_error *error) {
    weald_survivor_list points = {0};
    trial->seconds = INFINITY;
    bool measured = time_once(trial, trial->seed, &points, context, error) &&
                    find_least_distance(trial, &points, error);
    trial->points = points.count;
    trial->coverage = (double)points.count * GLM_PI * pow(trial->radius / trial->size, 2);
    free(points.items);
    return measured;
}

/* Each run has another seed, or the branch predictor would memorise a small trial. */
bool weald_trial_repeat(weald_trial *trial, double seconds, int threads, weald_error *error) {
    const weald_context silent = {.threads = threads};
    weald_survivor_list points = {0};
    bool sampled = true;
    double end = weald_seconds() + seconds;
    do {
        sampled = time_once(trial, trial->seed + ++trial->repeats, &points, &silent, error);
    } while (sampled && weald_seconds() < end);
    free(points.items);
    return sampled;
}

double weald_trial_forecast(const weald_trial *trial) {
    const double seconds_per_square_radius = 3e-8;
    return trial->sampler == WEALD_SAMPLER_NAIVE
               ? weald_naive_seconds(square_of(trial), weald_millimetres(trial->radius))
               : seconds_per_square_radius * pow(trial->size / trial->radius, 2);
}

/* The slope of a line through log time against log size. Each trial weighs as much as it has
 * points, since the smallest measure little but fixed costs. */
double weald_growth_exponent(const weald_trial *trials, int count, const weald_trial *like) {
    double covariance = 0;
    double variance = 0;
    for (const weald_trial *a = trials; a < trials + count; a++) {
        for (const weald_trial *b = trials; b < a; b++) {
            if (weald_trials_are_alike(a, like) && weald_trials_are_alike(b, like)) {
                double weight = (double)a->points * (double)b->points;
                double growth = log(a->size / b->size);
                covariance += weight * growth * log(a->seconds / b->seconds);
                variance += weight * growth * growth;
            }
        }
    }
    return variance > 0 ? covariance / variance : NAN;
}
