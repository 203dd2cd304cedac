/* Survival density (Bralet and Duret, section 2): criteria fitted to a terrain, then evaluated. */
#include "species/habitat.h"

#include "core/kernel.h"
#include "core/memory.h"
#include "core/parallel.h"
#include "core/random.h"
#include "species/response_rows.h"
#include "species/shore.h"
#include "terrain/water.h"

#include <float.h>

typedef struct {
    weald_response_curve needs[WEALD_FACTOR_COUNT];
    int count;
    const weald_factor_map *mask; /* Or NULL. */
    bool has_classes;             /* Whose edges are sharp, where amounts blend. */
    float density;
} habitat;

struct weald_habitats {
    const weald_maps *maps;
    weald_factor_maps *factor_maps;
    habitat species[WEALD_SPECIES_LIMIT];
};

static const weald_grid *heights_of(const weald_habitats *habitats) {
    return &habitats->maps->grids[WEALD_MAP_ELEVATION];
}

/* ---- Fitting a table to the terrain ---- */

static float patch_at(const void *user, double x, double y) {
    const weald_response_curve *need = user;
    return weald_patch_noise_at(&need->chart->grid, need->mottle, x, y);
}

/* Each species lays the noise its own way, and so has its own percentiles. */
static bool fit_patches(weald_response_curve *need, const weald_species *species, uint64_t seed,
                        const weald_maps *maps, weald_error *error) {
    need->mottle = weald_patch_noise_place(weald_hash_text(~seed, species->name), species->patch);
    weald_distribution values;
    if (!weald_distribution_of_places(&values, patch_at, need, maps, error)) {
        return false;
    }
    values.range = (weald_grid_range){-FLT_MAX, FLT_MAX, 0}; /* The sample misses the extremes. */
    weald_response_curve_fit(need, &species->criteria[WEALD_FACTOR_PATCH], &values);
    free(values.sorted);
    return true;
}

static bool fit_needs(const weald_habitats *self, habitat *fitted, const weald_species *species,
                      uint64_t seed, const weald_context *context, weald_error *error) {
    for (int factor = 0; factor < WEALD_FACTOR_COUNT; factor++) {
        if (species->criteria[factor].form == WEALD_CRITERION_NONE) {
            continue;
        }
        weald_response_curve *need = &fitted->needs[fitted->count++];
        *need = (weald_response_curve){
            .factor = factor,
            .chart = weald_factor_maps_get(self->factor_maps, factor, context, error)};
        if (!need->chart) {
            return false;
        }
        if (factor != WEALD_FACTOR_PATCH) {
            weald_response_curve_fit(need, &species->criteria[factor], &need->chart->distribution);
        } else if (!fit_patches(need, species, seed, self->maps, error)) {
            return false;
        }
    }
    return true;
}

typedef struct {
    weald_factor_maps *factor_maps;
    const weald_table *table;
} chart_job;

static bool draw_chart(void *user, size_t factor, int worker, weald_error *error) {
    (void)worker;
    const chart_job *job = user;
    for (int i = 0; i < job->table->count; i++) {
        if (job->table->species[i].criteria[factor].form != WEALD_CRITERION_NONE) {
            return weald_factor_maps_get(job->factor_maps, (weald_factor)factor,
                                         &(weald_context){.threads = 1}, error);
        }
    }
    return true;
}

static bool fit_table(weald_habitats *self, const weald_factor_maps *last, const weald_table *table,
                      uint64_t seed, const weald_context *context, weald_error *error) {
    for (int i = 0; i < table->count; i++) {
        const weald_species *species = &table->species[i];
        habitat *fitted = &self->species[i];
        fitted->density = species->density;
        fitted->has_classes = species->mask_classes.count > 0;
        if (species->mask) {
            weald_path path = weald_path_named_in(table->path.text, species->mask);
            fitted->mask = weald_factor_maps_mask(self->factor_maps, last, path.text,
                                                  &species->mask_classes, context, error);
            if (!fitted->mask) {
                weald_error_locate(error, "%s: row %d, column mask", table->path.text,
                                   species->line);
                return false;
            }
        }
        if (!fit_needs(self, fitted, species, seed, context, error)) {
            return false;
        }
    }
    return true;
}

weald_habitats *weald_habitats_create(const weald_habitats *last, const weald_maps *maps,
                                      const weald_table *table, uint64_t seed,
                                      const weald_context *context, weald_error *error) {
    weald_habitats *self = weald_allocate(1, sizeof *self, error);
    if (!self) {
        return NULL;
    }
    weald_factor_maps *last_factor_maps = last ? last->factor_maps : NULL;
    self->maps = maps;
    self->factor_maps = weald_factor_maps_create(last_factor_maps, maps, seed, error);
    if (!self->factor_maps ||
        !weald_parallel_for(NULL, WEALD_FACTOR_COUNT, draw_chart,
                            &(chart_job){self->factor_maps, table}, context, error) ||
        !fit_table(self, last_factor_maps, table, seed, context, error)) {
        weald_habitats_free(self);
        return NULL;
    }
    return self;
}

void weald_habitats_free(weald_habitats *habitats) {
    if (habitats) {
        weald_factor_maps_free(habitats->factor_maps);
        free(habitats);
    }
}

uint64_t weald_habitat_fingerprint(const weald_habitats *habitats, int species) {
    const habitat *self = &habitats->species[species];
    uint64_t fingerprint = weald_hash_number(self->mask ? self->mask->version : 0, self->density);
    for (int i = 0; i < self->count; i++) {
        fingerprint = weald_response_curve_fingerprint(&self->needs[i], fingerprint);
    }
    return fingerprint;
}

const weald_distribution *weald_habitats_distribution(const weald_habitats *habitats,
                                                      weald_factor factor, weald_error *error) {
    const weald_context silent = {.threads = 1};
    const weald_factor_map *chart =
        weald_factor_maps_get(habitats->factor_maps, factor, &silent, error);
    return chart ? &chart->distribution : NULL;
}

bool weald_habitats_value(const weald_habitats *habitats, weald_factor factor, double x, double y,
                          float *value, weald_error *error) {
    const weald_context silent = {.threads = 1};
    weald_response_curve need = {
        .factor = factor,
        .chart = weald_factor_maps_get(habitats->factor_maps, factor, &silent, error)};
    *value = need.chart ? weald_response_curve_value(&need, habitats->maps, x, y) : NAN;
    return need.chart != NULL;
}

/* ---- Evaluating it ---- */

float weald_criterion_chance(const weald_criterion *criterion, weald_factor factor,
                             const weald_distribution *values, float value) {
    if (criterion->form == WEALD_CRITERION_NONE) {
        return 1;
    }
    weald_response_curve need = {.factor = factor};
    weald_response_curve_fit(&need, criterion, values);
    return weald_response_curve_chance(&need, value);
}

static double within(double value, double greatest) {
    return value > 0 ? (value < greatest ? value : greatest) : 0;
}

weald_site weald_site_at(const weald_habitats *habitats, double x, double y) {
    weald_region whole = weald_grid_region(heights_of(habitats));
    return (weald_site){.x = within(x, whole.x1), .y = within(y, whole.y1)};
}

bool weald_site_is_land(const weald_habitats *habitats, weald_site *site) {
    float ground = weald_grid_sample(heights_of(habitats), site->x, site->y);
    site->values[WEALD_FACTOR_ELEVATION] = ground;
    site->known |= 1 << WEALD_FACTOR_ELEVATION;
    return !isnan(ground) && !weald_is_flooded(habitats->maps, site->x, site->y, ground);
}

static inline float chance_of(const weald_habitats *habitats, const weald_response_curve *need,
                              weald_site *site) {
    weald_factor factor = need->factor;
    if (!(site->known >> factor & 1)) {
        site->values[factor] = weald_response_curve_value(need, habitats->maps, site->x, site->y);
        site->known |= (unsigned)(factor != WEALD_FACTOR_PATCH) << factor; /* Each has its own. */
    }
    return weald_response_curve_chance(need, site->values[factor]);
}

static float mask_at(const habitat *self, const weald_site *site) {
    if (!self->mask) {
        return 1;
    }
    return self->has_classes ? weald_grid_nearest(&self->mask->grid, site->x, site->y)
                             : weald_grid_sample(&self->mask->grid, site->x, site->y);
}

weald_suitability weald_suitability_at(const weald_habitats *habitats, int species,
                                       weald_site *site, float enough) {
    const habitat *self = &habitats->species[species];
    float most = self->density * mask_at(self, site);
    weald_suitability suitability = {most, 1};
    for (int i = 0; i < self->count && suitability.survival > enough; i++) {
        float chance = chance_of(habitats, &self->needs[i], site);
        suitability.survival = glm_min(suitability.survival, most * chance);
        if (self->needs[i].factor != WEALD_FACTOR_PATCH) {
            suitability.vigour = glm_min(suitability.vigour, chance);
        }
    }
    return suitability;
}

bool weald_habitats_shore(const weald_habitats *habitats, weald_grid *shore,
                          const weald_context *context, weald_error *error) {
    *shore = (weald_grid){0};
    for (const habitat *self = habitats->species; self < habitats->species + WEALD_SPECIES_LIMIT;
         self++) {
        for (const weald_response_curve *need = self->needs; need < self->needs + self->count;
             need++) {
            if (need->factor == WEALD_FACTOR_SHORE) {
                return weald_shore_map(habitats->maps, &need->chart->grid, shore, context, error);
            }
        }
    }
    return true;
}

void weald_survival_along(const weald_habitats *habitats, const weald_grid *shore, int species,
                          weald_run run, float *survival) {
    const habitat *self = &habitats->species[species];
    const float *ground = weald_grid_at(heights_of(habitats), run.column, run.row);
    const float *water = weald_grid_at(&habitats->maps->water, run.column, run.row);
#pragma omp simd
    for (int i = 0; i < run.count; i++) {
        survival[i] = weald_pick(isnan(ground[i]), NAN, weald_pick(ground[i] <= water[i], 0, 1));
    }
    bool any = true;
    for (int i = 0; any && i < self->count; i++) {
        any =
            weald_response_curve_limit(&self->needs[i], heights_of(habitats), shore, run, survival);
    }
    if (self->mask) {
        float mask[WEALD_LONGEST_RUN];
        weald_grid_sample_along(&self->mask->grid, weald_run_centres(heights_of(habitats), run),
                                mask);
        for (int i = 0; i < run.count; i++) {
            survival[i] *= mask[i];
        }
    }
    float density = self->density;
#pragma omp simd
    for (int i = 0; i < run.count; i++) {
        survival[i] *= density;
    }
}

bool weald_may_live(const weald_habitats *habitats, int species, weald_region region) {
    const habitat *self = &habitats->species[species];
    if (self->density == 0) {
        return false;
    }
    weald_region whole = weald_grid_region(heights_of(habitats));
    region = (weald_region){within(region.x0, whole.x1), within(region.y0, whole.y1),
                            within(region.x1, whole.x1), within(region.y1, whole.y1)};
    for (int i = 0; i < self->count; i++) {
        if (!weald_response_curve_may_be_met(&self->needs[i], region)) {
            return false;
        }
    }
    return (!self->mask ||
            weald_minmax_pyramid_may_reach(&self->mask->envelope, region, FLT_MIN, 1)) &&
           weald_minmax_pyramid_may_reach(&weald_factor_maps_land(habitats->factor_maps)->envelope,
                                          region, 1, 1);
}

weald_explanation weald_explain(const weald_habitats *habitats, int species, double x, double y) {
    weald_explanation verdict = {0};
    if (weald_is_barren(habitats->maps, x, y)) {
        verdict.limited_by =
            isnan(weald_grid_sample(heights_of(habitats), x, y)) ? "missing" : "water";
        return verdict;
    }
    const habitat *self = &habitats->species[species];
    weald_site site = weald_site_at(habitats, x, y);
    float least = 1;
    for (int i = 0; i < self->count; i++) {
        const weald_response_curve *need = &self->needs[i];
        float chance = chance_of(habitats, need, &site);
        verdict.unmet |= (unsigned)(chance == 0) << need->factor;
        if (chance < least) {
            least = chance;
            verdict.limited_by = weald_factor_name(need->factor);
            verdict.need = need;
            verdict.value = site.values[need->factor];
        }
    }
    float mask = mask_at(self, &site);
    if (self->density == 0 || (self->density < 1 && least == 1 && mask == 1)) {
        verdict.need = NULL;
        verdict.limited_by = "density";
    } else if (mask < least) {
        verdict.need = NULL;
        verdict.limited_by = "mask";
    }
    verdict.survival = self->density * mask * least;
    return verdict;
}
