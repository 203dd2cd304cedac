/* Planting by priority (Bralet and Duret, section 2): planning the passes, and reading them. */
#include "scatter/scatter_parts.h"

#include "core/random.h"
#include "scatter/samplers.h"

const char *const WEALD_SAMPLER_NAMES[WEALD_SAMPLER_COUNT] = {"naive", "cell", "exact"};

/* Every disk is written, and counted only if it is inside: a branch here would often be missed. */
static bool append_within(const weald_survivor_list *disks, weald_plot box,
                          weald_survivor_list *found, weald_error *error) {
    if (!weald_list_reserve(found, disks->count, error)) {
        return false;
    }
    size_t count = found->count;
    for (size_t i = 0; i < disks->count && found->items; i++) {
        found->items[count] = disks->items[i];
        count += weald_plot_holds(box, weald_spot_of(disks->items[i]));
    }
    found->count = count;
    return true;
}

bool weald_scatter_collect(const weald_scatter *scatter, int pass, weald_plot box,
                           weald_survivor_list *survivors, weald_error *error) {
    const weald_pass_plan *plan = &scatter->plans[pass];
    box = weald_plot_overlap(box, scatter->terrain);
    if (weald_plot_is_empty(box)) {
        return true;
    }
    if (plan->whole) {
        return append_within(&plan->whole->survivors, box, survivors, error);
    }
    weald_plot cells = weald_cells_over(box, plan->tiling.cell);
    weald_plot tiles = weald_tiles_reaching(plan, cells);
    bool collected = true;
    for (int64_t row = tiles.y0; row < tiles.y1 && collected; row++) {
        for (int64_t column = tiles.x0; column < tiles.x1 && collected; column++) {
            const weald_tile *tile = weald_scatter_tile(scatter, pass, column, row, error);
            if (!tile) {
                return false;
            }
            collected = append_within(&tile->survivors, box, survivors, error);
            weald_tile_return(scatter->cache, tile);
        }
    }
    return collected;
}

void weald_scatter_sift(const weald_scatter *scatter, int pass, weald_survivor_list *disks) {
    const weald_sieve *sieve = &scatter->sieve;
    if (sieve->survives) {
        size_t count = 0;
        for (size_t i = 0; i < disks->count; i++) {
            disks->items[count] = disks->items[i];
            count += sieve->survives(sieve->user, pass, &disks->items[count]);
        }
        disks->count = count;
    }
    /* On a terrain narrower than a disk both ways, two could still touch from opposite corners. */
    int64_t diameter = 2 * scatter->plans[pass].pass.radius;
    if (scatter->terrain.x1 < diameter && scatter->terrain.y1 < diameter && disks->count > 1) {
        disks->count = 1;
    }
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

static bool throw_whole(void *user, weald_tile *tile, weald_error *error) {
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
    weald_scatter_sift(self, job->pass, &tile->survivors);
    return thrown;
}

static bool throw_naive_passes(weald_scatter *self, const weald_context *context,
                               weald_error *error) {
    naive_job job = {.scatter = self, .context = context};
    for (job.pass = 0; job.pass < self->pass_count; job.pass++) {
        weald_pass_plan *plan = &self->plans[job.pass];
        if (plan->pass.sampler == WEALD_SAMPLER_NAIVE) {
            weald_tile_key key = {.print = plan->print};
            plan->whole = weald_tile_borrow(self->cache, key, throw_whole, &job, error);
            if (!plan->whole) {
                return false;
            }
        }
    }
    return true;
}

/* ---- The whole ---- */

static uint64_t own_print_of(const weald_pass_plan *plan) {
    const uint64_t parts[] = {plan->pass.sampler, plan->pass.radius,  plan->pass.key,
                              plan->pass.print,   plan->tiling.pitch, plan->tiling.half_strip,
                              plan->gauge.step};
    uint64_t print = 0;
    for (int i = 0; i < WEALD_COUNT(parts); i++) {
        print = weald_hash(print, parts[i]);
    }
    return print;
}

static weald_pass_plan plan_pass(const weald_scatter *self, const weald_pass *pass, int index) {
    const weald_pass_plan *previous = NULL;
    int64_t widest = 0;
    uint64_t avoided_keys = 0;
    uint64_t avoided_prints = 0;
    for (int i = 0; i < index; i++) {
        if (weald_pass_avoids(pass, i)) {
            previous = &self->plans[i];
            widest = previous->pass.radius > widest ? previous->pass.radius : widest;
            avoided_keys = weald_hash(avoided_keys, previous->pass.key);
            avoided_prints = weald_hash(avoided_prints, previous->print);
        }
    }
    weald_gauge gauge = weald_gauge_for(pass->sampler, pass->radius, pass->radius + widest);
    const weald_tiling *outer = previous ? &previous->tiling : NULL;
    weald_pass_plan plan = {.pass = *pass,
                            .gauge = gauge,
                            .tiling = weald_tiling_plan(gauge.cell, outer, pass->radius + widest),
                            .cells = weald_cells_over(self->terrain, gauge.cell)};
    plan.own_print = weald_hash(own_print_of(&plan), avoided_keys);
    plan.print = weald_hash(plan.own_print, avoided_prints);
    plan.influence = (previous ? previous->influence : 0) +
                     weald_tiling_influence(&plan.tiling, pass->radius + widest);
    if (pass->sampler == WEALD_SAMPLER_NAIVE) {
        plan.influence = self->terrain.x1 + self->terrain.y1;
    }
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
                            .sieve = options->sieve,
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
    int64_t least = INT64_MAX;
    for (int i = 0; i < count; i++) {
        int64_t pitch = scatter->plans[i].tiling.pitch;
        least = pitch < least ? pitch : least;
    }
    return least;
}

uint64_t weald_scatter_print(const weald_scatter *scatter, int pass) {
    return scatter->plans[pass].own_print;
}

int64_t weald_scatter_influence(const weald_scatter *scatter, int count) {
    int64_t farthest = 0;
    for (int i = 0; i < count; i++) {
        farthest = scatter->plans[i].influence > farthest ? scatter->plans[i].influence : farthest;
    }
    return farthest;
}

uint64_t weald_scatter_forget(const weald_scatter *scatter, uint64_t made_after,
                              uint64_t used_before) {
    return weald_tile_cache_forget(scatter->cache, made_after, used_before);
}
