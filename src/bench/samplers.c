#include "bench/samplers.h"

#include "scatter/samplers.h"

static void list_trials(sampler_bench *self) {
    for (int radius = self->radii.count - 1; radius >= 0; radius--) {
        for (int size = 0; size < self->sizes.count; size++) {
            for (int sampler = 0; sampler < WEALD_SAMPLER_COUNT; sampler++) {
                if (self->chosen[sampler]) {
                    self->trials[self->count++] = (weald_trial){.sampler = sampler,
                                                                .size = self->sizes.items[size],
                                                                .radius = self->radii.items[radius],
                                                                .seed = self->seed};
                }
            }
        }
    }
    self->listed = self->count;
}

bool sampler_bench_is_largest(const sampler_bench *self, const weald_trial *trial) {
    return trial->size == self->sizes.items[self->sizes.count - 1];
}

/* The quick samplers fill a small square in microseconds, most of which go to setting up its tiles.
 * Their growth shows only on larger ones. */
static void add_larger_trials(sampler_bench *self) {
    const double widest = 1500; /* Radii: a tenth of a second's work. */
    for (int i = 0; i < self->listed && self->sizes.count > 1; i++) {
        weald_trial trial = self->trials[i];
        bool goes_on =
            trial.sampler != WEALD_SAMPLER_NAIVE && sampler_bench_is_largest(self, &trial);
        for (int turn = 0;
             goes_on && turn < MOST_DOUBLINGS && 2 * trial.size <= widest * trial.radius; turn++) {
            trial.size *= 2;
            self->trials[self->count++] = trial;
        }
    }
}

/* One bar for all the trials, in forecast seconds. */
typedef struct {
    const weald_context *context;
    double done, current, total, shown;
} schedule;

static bool report_progress(void *user, const char *task, double fraction) {
    (void)task;
    schedule *self = user;
    weald_error ignored; /* The trial reports the cancelling. */
    self->shown = fmax(self->shown, (self->done + fraction * self->current) / self->total);
    return weald_progress(self->context, "timing samplers", fmin(self->shown, 0.999), &ignored);
}

/* In rounds, so that a busy moment of the machine does not fall on one size alone. */
static bool repeat_quick_trials(sampler_bench *self, weald_error *error) {
    const int rounds = 8;
    const double quick_seconds = 0.03;
    const double seconds_per_round = 0.002;
    for (int turn = 0; turn < rounds * self->count; turn++) {
        weald_trial *trial = &self->trials[turn % self->count];
        if (trial->seconds < quick_seconds &&
            !weald_trial_repeat(trial, seconds_per_round, self->threads, error)) {
            return false;
        }
    }
    return true;
}

bool sampler_bench_run(sampler_bench *self, const weald_context *context, weald_error *error) {
    self->threads = self->is_parallel ? context->threads : 1;
    list_trials(self);
    add_larger_trials(self);
    schedule plan = {.context = context};
    for (int i = 0; i < self->count; i++) {
        plan.total += weald_trial_forecast(&self->trials[i]);
    }
    if (self->chosen[WEALD_SAMPLER_NAIVE]) {
        weald_warn_of_naive(plan.total, "--samplers cell,exact", context);
    }
    weald_context each = {.threads = self->threads, .progress = report_progress, .user = &plan};
    for (int i = 0; i < self->count; i++) {
        plan.current = weald_trial_forecast(&self->trials[i]);
        if (!weald_trial_run(&self->trials[i], &each, error) ||
            !weald_progress(&each, "timing samplers", 1, error)) {
            return false;
        }
        plan.done += plan.current;
    }
    return repeat_quick_trials(self, error) && weald_progress(context, "timing samplers", 1, error);
}

double sampler_bench_speed_up(const sampler_bench *self, const weald_trial *trial) {
    if (!self->chosen[WEALD_SAMPLER_NAIVE]) {
        return NAN;
    }
    const weald_trial *naive = trial;
    while (naive->sampler != WEALD_SAMPLER_NAIVE) {
        naive--;
    }
    return naive->seconds / trial->seconds;
}
