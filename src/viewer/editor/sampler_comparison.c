#include "viewer/editor/sampler_comparison.h"

#include "platform/clock.h"

static bool try_sampler(void *user, const world *subject, const weald_context *context,
                        weald_error *error) {
    sampler_comparison *self = user;
    double start = weald_seconds();
    self->pending.is_known = weald_sampler_trial_run(&self->pending.grown, subject->forest,
                                                     self->sampler, self->region, context, error);
    self->pending.seconds = weald_seconds() - start;
    return self->pending.is_known;
}

static void run_sampler(sampler_comparison *self, weald_sampler sampler) {
    self->sampler = sampler;
    background_job_start(&self->job, try_sampler, self, self->subject, 1, &self->fault);
}

void sampler_comparison_start(sampler_comparison *self, world *subject, weald_region region) {
    sampler_comparison_free(self);
    *self = (sampler_comparison){.subject = world_hold(subject), .region = region};
    run_sampler(self, WEALD_SAMPLER_CELL);
}

void sampler_comparison_update(sampler_comparison *self) {
    if (!background_job_ends(&self->job, 0)) {
        return;
    }
    if (!self->job.succeeded) {
        self->fault = self->job.error;
        return;
    }
    self->results[self->sampler] = self->pending;
    if (self->sampler != WEALD_SAMPLER_NAIVE) {
        run_sampler(self, self->sampler == WEALD_SAMPLER_CELL ? WEALD_SAMPLER_EXACT
                                                              : WEALD_SAMPLER_NAIVE);
    }
}

bool sampler_comparison_is_of(const sampler_comparison *self, const world *shown) {
    return self->subject && self->subject->maps == shown->maps &&
           self->subject->source.scene.seed == shown->source.scene.seed &&
           draft_has_same_table(&self->subject->source, &shown->source);
}

void sampler_comparison_free(sampler_comparison *self) {
    background_job_stop(&self->job);
    world_release(self->subject);
}
