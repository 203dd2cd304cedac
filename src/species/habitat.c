/* Survival density (Bralet and Duret, section 2): criteria fitted to a terrain, then evaluated. */
#include "species/habitat.h"

#include "core/memory.h"
#include "core/parallel.h"
#include "core/random.h"
#include "species/field.h"
#include "species/shore.h"
#include "terrain/water.h"

/* A criterion whose bounds are all in its map's unit. */
typedef struct {
    weald_factor factor;
    weald_criterion_form form;
    weald_field field;
    float bounds[4];   /* Survival is 0 outside the first and the last, in every form. */
    float least, span; /* Scale the map to 0..1, for fmax and fmin. */
} need;

typedef struct {
    need needs[WEALD_FACTOR_COUNT];
    int count;
} habitat;

struct weald_habitats {
    const weald_maps *maps;
    const weald_table *table;
    uint64_t seed;
    weald_grid noise, shore; /* Each only if the table needs it. */
    habitat species[WEALD_SPECIES_LIMIT];
};

/* ---- Fitting criteria to the terrain ---- */

/* Metres across the largest glades: a few fit on a small terrain, and they show on a large one. */
static double glade_size(const weald_grid *heights) {
    weald_region whole = weald_grid_region(heights);
    return fmin(fmax(sqrt(whole.x1 * whole.y1) / 4, 100), 1100);
}

static weald_field field_of(const weald_habitats *self, weald_factor factor,
                            const weald_species *species) {
    static const weald_map maps[WEALD_FACTOR_COUNT] = {
        [WEALD_FACTOR_ELEVATION] = WEALD_MAP_ELEVATION,
        [WEALD_FACTOR_SLOPE] = WEALD_MAP_SLOPE,
        [WEALD_FACTOR_HUMIDITY] = WEALD_MAP_HUMIDITY,
        [WEALD_FACTOR_STREAM_POWER] = WEALD_MAP_STREAM_POWER,
        [WEALD_FACTOR_ACCESSIBILITY] = WEALD_MAP_ACCESSIBILITY};
    const weald_grid *grids = self->maps->grids;
    uint64_t key = weald_hash_text(self->seed, weald_factor_name(factor));
    switch (factor) {
    case WEALD_FACTOR_PATCH:
        return weald_noise_field(&self->noise, weald_hash_text(key, species->name), species->patch);
    case WEALD_FACTOR_GLADE:
        return weald_noise_field(&self->noise, key, glade_size(&grids[WEALD_MAP_ELEVATION]));
    case WEALD_FACTOR_SHORE: return (weald_field){.grid = &self->shore};
    default: return (weald_field){.grid = &grids[maps[factor]]};
    }
}

/* The report's equations take slope as its tangent. */
static float to_report_unit(weald_factor factor, float value) {
    return factor == WEALD_FACTOR_SLOPE ? tanf(glm_rad(value)) : value;
}

static float from_report_unit(weald_factor factor, float value) {
    return factor == WEALD_FACTOR_SLOPE ? glm_deg(atanf(value)) : value;
}

static void fit_equation(need *self, weald_bound threshold, const weald_distribution *values) {
    self->least = to_report_unit(self->factor, values->range.least);
    self->span = to_report_unit(self->factor, values->range.greatest) - self->least;
    float cut = threshold.is_percentile
                    ? weald_percentile(values, threshold.value)
                    : from_report_unit(self->factor, self->least + threshold.value * self->span);
    self->bounds[0] = self->bounds[1] = -INFINITY;
    self->bounds[2] = self->bounds[3] = INFINITY;
    if (!(self->span > 0)) {
        self->form = WEALD_CRITERION_RANGE; /* A constant map gives 1. */
    } else if (self->form == WEALD_CRITERION_FMAX) {
        self->bounds[0] = nextafterf(cut, INFINITY);
    } else {
        self->bounds[3] = fmaxf(cut, values->range.least);
    }
}

static need fit(const weald_criterion *criterion, weald_factor factor, weald_field field,
                const weald_distribution *values) {
    need fitted = {.factor = factor, .form = criterion->form, .field = field};
    if (criterion->form != WEALD_CRITERION_RANGE) {
        fit_equation(&fitted, criterion->bounds[0], values);
        return fitted;
    }
    for (int i = 0; i < 4; i++) {
        weald_bound bound = criterion->bounds[i];
        fitted.bounds[i] =
            bound.is_percentile ? weald_percentile(values, bound.value) : bound.value;
    }
    return fitted;
}

static bool is_used(const weald_table *table, weald_factor factor) {
    for (int i = 0; i < table->count; i++) {
        if (table->species[i].criteria[factor].form != WEALD_CRITERION_NONE) {
            return true;
        }
    }
    return false;
}

/* Fits one column of the table, for all species, into the slot of its factor. */
static bool fit_factor(void *user, size_t index, int worker, weald_error *error) {
    (void)worker;
    weald_habitats *self = user;
    weald_factor factor = (weald_factor)index;
    if (factor == WEALD_FACTOR_SHORE && is_used(self->table, factor) &&
        !weald_shore_distance(self->maps, &self->shore, error)) {
        return false;
    }
    weald_distribution values = {0};
    for (int i = 0; i < self->table->count; i++) {
        const weald_species *species = &self->table->species[i];
        if (species->criteria[factor].form == WEALD_CRITERION_NONE) {
            continue;
        }
        weald_field field = field_of(self, factor, species);
        if (!values.sorted || factor == WEALD_FACTOR_PATCH) {
            free(values.sorted);
            if (!weald_field_distribution(&field, &self->maps->grids[WEALD_MAP_ELEVATION], &values,
                                          error)) {
                return false;
            }
        }
        self->species[i].needs[factor] = fit(&species->criteria[factor], factor, field, &values);
    }
    free(values.sorted);
    return true;
}

static void drop_empty_needs(habitat *self) {
    for (int factor = 0; factor < WEALD_FACTOR_COUNT; factor++) {
        if (self->needs[factor].form != WEALD_CRITERION_NONE) {
            self->needs[self->count++] = self->needs[factor];
        }
    }
}

weald_habitats *weald_habitats_create(const weald_maps *maps, const weald_table *table,
                                      uint64_t seed, const weald_context *context,
                                      weald_error *error) {
    weald_habitats *self = weald_allocate(1, sizeof *self, error);
    if (!self) {
        return NULL;
    }
    self->maps = maps;
    self->table = table;
    self->seed = seed;
    bool uses_noise = is_used(table, WEALD_FACTOR_PATCH) || is_used(table, WEALD_FACTOR_GLADE);
    if ((uses_noise &&
         !weald_noise_grid_create(&self->noise, weald_hash_text(seed, "noise"), context, error)) ||
        !weald_parallel_for(NULL, WEALD_FACTOR_COUNT, fit_factor, self, context, error)) {
        weald_habitats_free(self);
        return NULL;
    }
    for (int i = 0; i < table->count; i++) {
        drop_empty_needs(&self->species[i]);
    }
    return self;
}

void weald_habitats_free(weald_habitats *habitats) {
    if (habitats) {
        weald_grid_free(&habitats->noise);
        weald_grid_free(&habitats->shore);
        free(habitats);
    }
}

/* ---- Evaluating them ---- */

weald_site weald_site_at(const weald_habitats *habitats, double x, double y) {
    weald_region whole = weald_grid_region(&habitats->maps->grids[WEALD_MAP_ELEVATION]);
    return (weald_site){.x = x > 0 ? (x < whole.x1 ? x : whole.x1) : 0,
                        .y = y > 0 ? (y < whole.y1 ? y : whole.y1) : 0};
}

static inline float look_up(weald_site *site, weald_factor factor, const weald_field *field) {
    if (!(site->known >> factor & 1)) {
        site->values[factor] = weald_field_at(field, site->x, site->y);
        site->known |= (unsigned)(factor != WEALD_FACTOR_PATCH) << factor; /* Each has its own. */
    }
    return site->values[factor];
}

bool weald_site_is_land(const weald_habitats *habitats, weald_site *site) {
    weald_field heights = {.grid = &habitats->maps->grids[WEALD_MAP_ELEVATION]};
    float ground = look_up(site, WEALD_FACTOR_ELEVATION, &heights);
    return !isnan(ground) && !(ground < weald_water_surface(habitats->maps, site->x, site->y));
}

static inline float chance(const need *self, float value) {
    const float *bounds = self->bounds;
    if (!(value >= bounds[0] && value <= bounds[3])) {
        return 0;
    }
    if (self->form != WEALD_CRITERION_RANGE) {
        float scaled =
            glm_clamp_zo((to_report_unit(self->factor, value) - self->least) / self->span);
        return self->form == WEALD_CRITERION_FMAX ? scaled : 1 - scaled;
    }
    if (value < bounds[1]) {
        return (value - bounds[0]) / (bounds[1] - bounds[0]);
    }
    return value > bounds[2] ? (bounds[3] - value) / (bounds[3] - bounds[2]) : 1;
}

/* The least of a species' criteria, and the need that gives it if that is below 1. */
static inline float least_chance(const habitat *self, weald_site *site, const need **limiting) {
    float least = 1;
    for (const need *next = self->needs; next < self->needs + self->count && least > 0; next++) {
        float its_chance = chance(next, look_up(site, next->factor, &next->field));
        if (its_chance < least) {
            least = its_chance;
            *limiting = next;
        }
    }
    return least;
}

float weald_survival(const weald_habitats *habitats, int species, weald_site *site) {
    const need *limiting;
    return habitats->table->species[species].density *
           least_chance(&habitats->species[species], site, &limiting);
}

bool weald_may_live(const weald_habitats *habitats, int species, weald_region region) {
    const habitat *self = &habitats->species[species];
    for (const need *next = self->needs; next < self->needs + self->count; next++) {
        if (!weald_field_may_reach(&next->field, region, next->bounds[0], next->bounds[3])) {
            return false;
        }
    }
    return true;
}

weald_verdict weald_explain(const weald_habitats *habitats, int species, double x, double y) {
    weald_verdict verdict = {.value = NAN, .low = -INFINITY, .high = INFINITY};
    if (weald_is_barren(habitats->maps, x, y)) {
        float ground = weald_grid_sample(&habitats->maps->grids[WEALD_MAP_ELEVATION], x, y);
        verdict.limited_by = isnan(ground) ? "missing" : "water";
        return verdict;
    }
    weald_site site = weald_site_at(habitats, x, y);
    const need *limiting = NULL;
    float least = least_chance(&habitats->species[species], &site, &limiting);
    float density = habitats->table->species[species].density;
    verdict.survival = density * least;
    if (density < 1 && (density == 0 || !limiting)) {
        verdict.limited_by = "density";
    } else if (limiting) {
        verdict.limited_by = weald_factor_name(limiting->factor);
        verdict.value = limiting->field.scale > 0 ? NAN : site.values[limiting->factor];
        verdict.low = limiting->bounds[0];
        verdict.high = limiting->bounds[3];
    }
    return verdict;
}
