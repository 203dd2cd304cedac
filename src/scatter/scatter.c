/* Planting by priority (Bralet and Duret, section 2): planning the passes. */
#include "scatter/scatter_parts.h"

#include "core/random.h"
#include "scatter/samplers.h"

const char *const WEALD_SAMPLER_NAMES[WEALD_SAMPLER_COUNT] = {"naive", "cell", "exact"};

uint64_t weald_pass_fingerprint(const weald_pass *pass) {
    return weald_hash(weald_hash(weald_hash(pass->key, pass->sampler), pass->radius),
                      pass->fingerprint);
}

/* ---- The naive sampler, which throws the whole terrain as one tile ---- */

typedef struct {
    const weald_scatter *scatter;
    int pass;
    const weald_context *context;
    bool has_warned;
} naive_job;

static void warn_once(naive_job *job) {
    const weald_scatter *self = job->scatter;
    double seconds = 0;
    for (int i = job->pass; i < self->pass_count && !job->has_warned; i++) {
        if (self->plans[i].pass.sampler == WEALD_SAMPLER_NAIVE) {
            seconds += weald_naive_seconds(self->terrain, self->plans[i].pass.radius);
        }
    }
    weald_warn_of_naive(seconds, "--sampler exact", job->context);
    job->has_warned = true;
}

static bool list_avoided(const weald_scatter *self, int pass, weald_disk_list *disks,
                         weald_error *error) {
    weald_survivor_list found = {0};
    bool listed = true;
    for (int earlier = 0; earlier < pass && listed; earlier++) {
        found.count = 0;
        listed = !weald_pass_avoids(&self->plans[pass].pass, earlier) ||
                 weald_scatter_collect(self, earlier, self->terrain, &found, error);
        for (size_t i = 0; i < found.count && listed; i++) {
            weald_disk disk = {found.items[i].x, found.items[i].y,
                               (double)self->plans[earlier].pass.radius};
            listed = weald_list_push(disks, disk, error);
        }
    }
    free(found.items);
    return listed;
}

static bool throw_whole(void *user, weald_disk_tile *tile, weald_error *error) {
    naive_job *job = user;
    const weald_scatter *self = job->scatter;
    const weald_pass *pass = &self->plans[job->pass].pass;
    warn_once(job);
    weald_disk_list disks = {0};
    bool thrown = list_avoided(self, job->pass, &disks, error);
    size_t first = disks.count;
    thrown = thrown &&
             weald_throw_naive(self->terrain, pass->radius, pass->key, &disks, job->context, error);
    for (size_t i = first; i < disks.count && thrown; i++) {
        weald_survivor disk = {(uint32_t)disks.items[i].x, (uint32_t)disks.items[i].y, 1};
        thrown = weald_list_push(&tile->survivors, disk, error);
    }
    free(disks.items);
    weald_scatter_filter(self, job->pass, &tile->survivors);
    return thrown;
}

static bool throw_naive_passes(weald_scatter *self, const weald_context *context,
                               weald_error *error) {
    naive_job job = {.scatter = self, .context = context};
    for (job.pass = 0; job.pass < self->pass_count; job.pass++) {
        weald_pass_plan *plan = &self->plans[job.pass];
        if (plan->pass.sampler == WEALD_SAMPLER_NAIVE) {
            weald_tile_key key = {.fingerprint = plan->fingerprint};
            plan->whole = weald_tile_borrow(self->cache, key, throw_whole, &job, error);
            if (!plan->whole) {
                return false;
            }
        }
    }
    return true;
}

/* ---- Planning ---- */

/* All but its fingerprint and its halo follow from the pass alone. */
static weald_pass_plan plan_pass(const weald_scatter *self, const weald_pass *pass, int index) {
    weald_cell_scale scale = weald_cell_scale_for(pass->sampler, pass->radius);
    weald_box2i cells = weald_cells_over(self->terrain, scale.cell);
    weald_pass_plan plan = {.pass = *pass,
                            .fingerprint = weald_pass_fingerprint(pass),
                            .scale = scale,
                            .tiling = weald_tiling_plan(scale.cell, pass->key, cells),
                            .cells = cells};
    for (int i = 0; i < index; i++) {
        if (weald_pass_avoids(pass, i)) {
            const weald_pass_plan *earlier = &self->plans[i];
            int64_t halo = earlier->halo + earlier->pass.radius + pass->radius;
            plan.halo = halo > plan.halo ? halo : plan.halo;
            plan.fingerprint = weald_hash(plan.fingerprint, earlier->fingerprint);
        }
    }
    plan.halo += weald_tiling_halo(&plan.tiling) * scale.cell;
    return plan;
}

weald_scatter *weald_scatter_create(const weald_scatter_options *options,
                                    const weald_context *context, weald_error *error) {
    weald_scatter *self =
        weald_allocate(1, sizeof *self + options->pass_count * sizeof(weald_pass_plan), error);
    if (!self) {
        return NULL;
    }
    *self = (weald_scatter){.terrain = options->terrain,
                            .filter = options->filter,
                            .cache = options->last
                                         ? weald_tile_cache_share(options->last->cache)
                                         : weald_tile_cache_create(options->cache_bytes, error),
                            .pass_count = options->pass_count};
    for (int i = 0; i < self->pass_count; i++) {
        self->plans[i] = plan_pass(self, &options->passes[i], i);
    }
    if (!self->cache || !throw_naive_passes(self, context, error)) {
        weald_scatter_free(self);
        return NULL;
    }
    return self;
}

void weald_scatter_free(weald_scatter *scatter) {
    if (!scatter) {
        return;
    }
    for (int i = 0; i < scatter->pass_count; i++) {
        if (scatter->plans[i].whole) {
            weald_tile_return(scatter->cache, scatter->plans[i].whole);
        }
    }
    weald_tile_cache_release(scatter->cache);
    free(scatter);
}

int64_t weald_scatter_pitch(const weald_scatter *scatter, int count) {
    const int64_t tiles_across = 2; /* Those at a square's edges are read for its neighbours too. */
    int64_t least = INT64_MAX;
    for (int i = 0; i < count; i++) {
        int64_t pitch = scatter->plans[i].tiling.pitch * scatter->plans[i].tiling.cell;
        least = pitch < least ? pitch : least;
    }
    return tiles_across * least;
}

weald_tile_cache *weald_scatter_cache(const weald_scatter *scatter) {
    return scatter->cache;
}
