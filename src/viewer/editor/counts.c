#include "viewer/editor/counts.h"

static bool take_census(void *user, const world *subject, const weald_context *context,
                        weald_error *error) {
    const size_t most_counted = 200000;
    forest_count *self = user;
    return weald_census_take(&self->pending, &subject->source.scene, subject->forest, self->region,
                             most_counted, context, error);
}

void count_update(forest_count *self, world *shown, weald_region region, bool may_start) {
    if (background_job_is_running(&self->job) && self->job.subject != shown) {
        background_job_cancel(&self->job);
    }
    if (background_job_ends(&self->job, 0) && self->job.succeeded) {
        world_release(self->counted);
        self->counted = world_hold(shown);
        self->census = self->pending;
    }
    if (may_start && self->counted != shown && !background_job_is_running(&self->job)) {
        self->region = region;
        weald_error ignored; /* The next frame tries again. */
        background_job_start(&self->job, take_census, self, shown, 1, &ignored);
    }
}

void count_free(forest_count *self) {
    background_job_stop(&self->job);
    world_release(self->counted);
}

int count_find(const forest_count *self, const char *species) {
    return self->counted ? weald_table_row(world_table(self->counted), species) : -1;
}
