#include "forest/sampler_trial.h"

#include "forest/forest_parts.h"
#include "scatter/scatter_parts.h"

/* A scatter's ground starts at the origin, so its disks are moved to meet the forest's filter. */
typedef struct {
    weald_disk_filter filter;
    int64_t east, north;
} shifted_sieve;

static bool may_survive(const void *user, int pass, weald_box2i box) {
    const shifted_sieve *self = user;
    weald_box2i moved = {box.x0 + self->east, box.y0 + self->north, box.x1 + self->east,
                         box.y1 + self->north};
    return self->filter.may_survive(self->filter.user, pass, moved);
}

static bool survives(const void *user, int pass, weald_survivor *disk) {
    const shifted_sieve *self = user;
    weald_survivor moved = {(uint32_t)(disk->x + self->east), (uint32_t)(disk->y + self->north),
                            disk->vigour};
    return self->filter.survives(self->filter.user, pass, &moved);
}

static bool count_passes(weald_sampler_trial *trial, const weald_scatter *scatter,
                         const weald_scatter_options *options, const weald_context *context,
                         weald_error *error) {
    double area = weald_metres(options->terrain.x1) * weald_metres(options->terrain.y1);
    weald_survivor_list disks = {0};
    bool counted = true;
    for (int pass = 0; counted && pass < options->pass_count; pass++) {
        disks.count = 0;
        counted = weald_scatter_collect(scatter, pass, options->terrain, &disks, error) &&
                  weald_progress(context, "planting", (pass + 1.0) / options->pass_count, error);
        double radius = weald_metres(options->passes[pass].radius);
        trial->plants += disks.count;
        trial->coverage += (double)disks.count * GLM_PI * radius * radius / area;
    }
    free(disks.items);
    return counted;
}

bool weald_sampler_trial_run(weald_sampler_trial *trial, const weald_forest *forest,
                             weald_sampler sampler, weald_region region,
                             const weald_context *context, weald_error *error) {
    *trial = (weald_sampler_trial){0};
    weald_box2i box = weald_region_box(region, forest->terrain);
    if (weald_box2i_is_empty(box)) {
        return true;
    }
    weald_pass passes[WEALD_SPECIES_LIMIT];
    for (int pass = 0; pass < forest->wild_passes; pass++) {
        passes[pass] = forest->passes[pass];
        passes[pass].sampler = sampler;
    }
    shifted_sieve filter = {forest->scatter->filter, box.x0, box.y0};
    weald_scatter_options options = {.terrain = {0, 0, box.x1 - box.x0, box.y1 - box.y0},
                                     .passes = passes,
                                     .pass_count = forest->wild_passes,
                                     .filter = {may_survive, survives, &filter},
                                     .cache_bytes = WEALD_CACHE_BYTES};
    weald_scatter *scatter = weald_scatter_create(&options, context, error);
    bool planted = scatter && count_passes(trial, scatter, &options, context, error);
    weald_scatter_free(scatter);
    return planted;
}
