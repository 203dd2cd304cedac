#include "viewer/editor/stand_meter.h"

#include "platform/clock.h"

static const double INTERVAL = 0.3; /* Seconds at least from one measurement to the next. */

static bool measure(void *user, const world *subject, const weald_context *context,
                    weald_error *error) {
    stand_meter *self = user;
    weald_stats_options options = weald_stats_defaults();
    options.region = self->pending_region;
    self->pending = weald_forest_measure(subject->forest, &options, context, error);
    return self->pending != NULL;
}

bool stand_meter_is_of(const stand_meter *self, const world *shown, weald_region region) {
    weald_region own = self->region;
    return self->subject == shown && own.x0 == region.x0 && own.y0 == region.y0 &&
           own.x1 == region.x1 && own.y1 == region.y1;
}

static void collect(stand_meter *self) {
    world *subject = world_hold(self->job.subject); /* The job lets go of it as it ends. */
    if (!background_job_ends(&self->job, 0)) {
        world_release(subject);
        return;
    }
    weald_stats_free(self->stats);
    world_release(self->subject);
    self->stats = self->pending;
    self->pending = NULL;
    self->subject = subject;
    self->region = self->pending_region;
    self->fault = self->job.succeeded ? (weald_error){0} : self->job.error;
}

void stand_meter_update(stand_meter *self, world *shown, weald_region region) {
    if (background_job_is_running(&self->job)) {
        collect(self);
    } else if (!stand_meter_is_of(self, shown, region) &&
               weald_seconds() - self->job.started > INTERVAL) {
        self->pending_region = region;
        background_job_start(&self->job, measure, self, shown, 1, &self->fault);
    }
}

void stand_meter_free(stand_meter *self) {
    background_job_stop(&self->job);
    weald_stats_free(self->pending);
    weald_stats_free(self->stats);
    world_release(self->subject);
}
