#include "viewer/editor/counts.h"

#include "core/clock.h"

/* ---- The census ---- */

static bool take_census(void *user, const world *subject, const weald_context *context,
                        weald_error *error) {
    const size_t most_counted = 200000;
    forest_count *self = user;
    return weald_census_take(&self->coming, &subject->source.scene, subject->forest, self->region,
                             most_counted, context, error);
}

void count_update(forest_count *self, world *shown, weald_region region, bool may_start) {
    if (chore_is_running(&self->job) && self->job.subject != shown) {
        chore_cancel(&self->job);
    }
    if (chore_ends(&self->job, 0) && self->job.succeeded) {
        world_release(self->counted);
        self->counted = world_hold(shown);
        self->census = self->coming;
    }
    if (may_start && self->counted != shown && !chore_is_running(&self->job)) {
        self->region = region;
        weald_error ignored; /* The next frame tries again. */
        chore_start(&self->job, take_census, self, shown, 1, &ignored);
    }
}

void count_free(forest_count *self) {
    chore_stop(&self->job);
    world_release(self->counted);
}

int count_find(const forest_count *self, const char *species) {
    return self->counted ? weald_table_row(world_table(self->counted), species) : -1;
}

/* ---- The samplers ---- */

static bool try_sampler(void *user, const world *subject, const weald_context *context,
                        weald_error *error) {
    sampler_contest *self = user;
    weald_scene scene = subject->source.scene;
    const weald_table *table = world_table(subject);
    /* Another sampler's forest, which has thrown nothing, fits the criteria off the clock. */
    scene.sampler = self->sampler == WEALD_SAMPLER_CELL ? WEALD_SAMPLER_EXACT : WEALD_SAMPLER_CELL;
    weald_forest *bare = weald_scene_forest(&scene, NULL, subject->maps, table, context, error);
    scene.sampler = self->sampler;
    weald_tally tally = {0};
    double start = weald_seconds();
    weald_forest *forest =
        bare ? weald_scene_forest(&scene, bare, subject->maps, table, context, error) : NULL;
    bool planted = forest && weald_tally_add(&tally, forest, self->region, context, error);
    weald_region ground = weald_forest_clip(subject->forest, self->region);
    self->coming = (sampler_result){
        .is_known = true,
        .seconds = weald_seconds() - start,
        .coverage = tally.covered / ((ground.x1 - ground.x0) * (ground.y1 - ground.y0))};
    for (int i = 0; i < table->count; i++) {
        self->coming.plants += tally.counts[i];
    }
    weald_forest_free(forest);
    weald_forest_free(bare);
    return planted;
}

static void run_sampler(sampler_contest *self, weald_sampler sampler, int threads) {
    self->sampler = sampler;
    chore_start(&self->job, try_sampler, self, self->subject, threads, &self->fault);
}

void contest_start(sampler_contest *self, world *subject, weald_region region, int threads) {
    contest_free(self);
    *self = (sampler_contest){.subject = world_hold(subject), .region = region};
    run_sampler(self, WEALD_SAMPLER_CELL, threads);
}

void contest_update(sampler_contest *self) {
    if (!chore_ends(&self->job, 0)) {
        return;
    }
    if (!self->job.succeeded) {
        self->fault = self->job.error;
        return;
    }
    self->results[self->sampler] = self->coming;
    if (self->sampler != WEALD_SAMPLER_NAIVE) {
        run_sampler(self,
                    self->sampler == WEALD_SAMPLER_CELL ? WEALD_SAMPLER_EXACT : WEALD_SAMPLER_NAIVE,
                    self->job.threads);
    }
}

bool contest_is_of(const sampler_contest *self, const world *shown) {
    if (!self->subject || self->subject->maps != shown->maps) {
        return false;
    }
    draft alike = shown->source;
    alike.scene.sampler = self->subject->source.scene.sampler;
    alike.scene.outlook = self->subject->source.scene.outlook;
    return draft_has_same_table(&alike, &self->subject->source) &&
           draft_has_same_scene(&alike, &self->subject->source);
}

void contest_free(sampler_contest *self) {
    chore_stop(&self->job);
    world_release(self->subject);
}
