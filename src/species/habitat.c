/* Survival density (Bralet and Duret, section 2): criteria fitted to a terrain, then evaluated. */
#include "species/habitat.h"

#include "core/kernel.h"
#include "core/memory.h"
#include "core/parallel.h"
#include "core/random.h"
#include "platform/simd.h"
#include "species/layer_maps.h"
#include "species/response_rows.h"
#include "terrain/water.h"

#include <float.h>

typedef struct {
    weald_response_curve curves[WEALD_LAYER_LIMIT];
    int count;
    const weald_layer_map *mask; /* Or NULL. */
    uint64_t mask_version;
    bool has_classes; /* Whose edges are sharp, where amounts blend. */
    float density;
} habitat;

struct weald_habitats {
    const weald_maps *maps;
    weald_layer_maps *layer_maps;
    habitat species[WEALD_SPECIES_LIMIT];
};

static const weald_grid *heights_of(const weald_habitats *habitats) {
    return &habitats->maps->grids[WEALD_MAP_ELEVATION];
}

/* ---- Fitting a table to the terrain ---- */

/* Each species places the noise its own way, and so has its own percentiles. */
static bool fit_per_species(weald_response_curve *curve, const weald_species *species,
                            uint64_t seed, weald_error *error) {
    curve->view.placement =
        weald_patch_noise_place(weald_hash_text(~seed, species->name), species->patch);
    weald_distribution values;
    if (!weald_layer_sample_places(&curve->view, &values, error)) {
        return false;
    }
    values.range = (weald_grid_range){-FLT_MAX, FLT_MAX, 0}; /* The sample misses the extremes. */
    weald_response_curve_fit(curve, &species->criteria[curve->layer], &values);
    free(values.sorted);
    return true;
}

static bool fit_curves(const weald_habitats *self, habitat *fitted, const weald_species *species,
                       uint64_t seed, const weald_context *context, weald_error *error) {
    for (int layer = 0; layer < WEALD_LAYER_LIMIT; layer++) {
        const weald_criterion *criterion = &species->criteria[layer];
        if (criterion->form == WEALD_CRITERION_NONE) {
            continue;
        }
        weald_response_curve *curve = &fitted->curves[fitted->count++];
        curve->layer = layer;
        if (!weald_layer_maps_view(self->layer_maps, layer, &curve->view, context, error)) {
            return false;
        }
        if (!curve->view.layer->is_per_species) {
            const weald_distribution *values = &curve->view.map->distribution;
            weald_criterion spread = weald_species_criterion(species, layer, values);
            weald_response_curve_fit(curve, &spread, values);
        } else if (!fit_per_species(curve, species, seed, error)) {
            return false;
        }
    }
    return true;
}

typedef struct {
    weald_layer_maps *layer_maps;
    const weald_table *table;
} layer_job;

static bool build_if_used(void *user, size_t layer, int worker, weald_error *error) {
    (void)worker;
    const layer_job *job = user;
    for (int i = 0; i < job->table->count; i++) {
        if (job->table->species[i].criteria[layer].form != WEALD_CRITERION_NONE) {
            weald_layer_view view;
            return weald_layer_maps_view(job->layer_maps, (int)layer, &view,
                                         &(weald_context){.threads = 1}, error);
        }
    }
    return true;
}

static bool fit_table(weald_habitats *self, const weald_layer_maps *last, const weald_table *table,
                      uint64_t seed, const weald_context *context, weald_error *error) {
    for (int i = 0; i < table->count; i++) {
        const weald_species *species = &table->species[i];
        habitat *fitted = &self->species[i];
        fitted->density = species->density;
        fitted->has_classes = species->mask_classes.count > 0;
        if (species->mask) {
            weald_path path = weald_path_named_in(table->path.text, species->mask);
            fitted->mask =
                weald_layer_maps_mask(self->layer_maps, last, path.text, &species->mask_classes,
                                      &fitted->mask_version, context, error);
            if (!fitted->mask) {
                weald_error_locate(error, "%s: row %d, column mask", table->path.text,
                                   species->line);
                return false;
            }
        }
        if (!fit_curves(self, fitted, species, seed, context, error)) {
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
    weald_layer_maps *last_layer_maps = last ? last->layer_maps : NULL;
    self->maps = maps;
    self->layer_maps = weald_layer_maps_create(last_layer_maps, &table->layers, maps, seed, error);
    if (!self->layer_maps ||
        !weald_parallel_for(NULL, table->layers.count, build_if_used,
                            &(layer_job){self->layer_maps, table}, context, error) ||
        !fit_table(self, last_layer_maps, table, seed, context, error)) {
        weald_habitats_free(self);
        return NULL;
    }
    return self;
}

void weald_habitats_free(weald_habitats *habitats) {
    if (habitats) {
        weald_layer_maps_free(habitats->layer_maps);
        free(habitats);
    }
}

uint64_t weald_habitat_fingerprint(const weald_habitats *habitats, int species) {
    const habitat *self = &habitats->species[species];
    uint64_t fingerprint = weald_hash_number(self->mask_version, self->density);
    for (int i = 0; i < self->count; i++) {
        fingerprint = weald_response_curve_fingerprint(&self->curves[i], fingerprint);
    }
    return fingerprint;
}

bool weald_habitats_layer(const weald_habitats *habitats, int layer, weald_layer_view *view,
                          weald_error *error) {
    const weald_context silent = {.threads = 1};
    return weald_layer_maps_view(habitats->layer_maps, layer, view, &silent, error);
}

/* ---- Evaluating it ---- */

float weald_criterion_chance(const weald_criterion *criterion, const weald_layer *layer,
                             const weald_distribution *values, float value) {
    if (criterion->form == WEALD_CRITERION_NONE) {
        return 1;
    }
    weald_response_curve curve = {.view.layer = layer};
    weald_response_curve_fit(&curve, criterion, values);
    return weald_response_curve_chance(&curve, value);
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
    site->values[WEALD_LAYER_ELEVATION] = ground;
    site->known |= 1 << WEALD_LAYER_ELEVATION;
    return !isnan(ground) && !weald_is_flooded(habitats->maps, site->x, site->y, ground);
}

static inline float value_at(const weald_response_curve *curve, weald_site *site) {
    int layer = curve->layer;
    if (layer >= WEALD_SITE_LAYERS || curve->view.layer->is_per_species) {
        return weald_layer_at(&curve->view, site->x, site->y);
    }
    if (!(site->known >> layer & 1)) {
        site->values[layer] = weald_layer_at(&curve->view, site->x, site->y);
        site->known |= 1U << layer;
    }
    return site->values[layer];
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
        const weald_response_curve *curve = &self->curves[i];
        float chance = weald_response_curve_chance(curve, value_at(curve, site));
        suitability.survival = glm_min(suitability.survival, most * chance);
        if (!curve->view.layer->is_per_species) {
            suitability.vigour = glm_min(suitability.vigour, chance);
        }
    }
    return suitability;
}

bool weald_layer_rasters_create(weald_layer_rasters *rasters, const weald_habitats *habitats,
                                const weald_context *context, weald_error *error) {
    *rasters = (weald_layer_rasters){0};
    for (int species = 0; species < WEALD_SPECIES_LIMIT; species++) {
        const habitat *self = &habitats->species[species];
        for (int i = 0; i < self->count; i++) {
            const weald_layer_view *view = &self->curves[i].view;
            weald_grid *raster = &rasters->grids[self->curves[i].layer];
            if (view->layer->rasterize && !raster->values &&
                !view->layer->rasterize(view, raster, context, error)) {
                return false;
            }
        }
    }
    return true;
}

void weald_layer_rasters_free(weald_layer_rasters *rasters) {
    for (int layer = 0; layer < WEALD_LAYER_LIMIT; layer++) {
        weald_grid_free(&rasters->grids[layer]);
    }
}

void weald_survival_along(const weald_habitats *habitats, const weald_layer_rasters *rasters,
                          int species, weald_run run, float *survival) {
    const habitat *self = &habitats->species[species];
    const float *ground = weald_grid_at(heights_of(habitats), run.column, run.row);
    const float *water = weald_grid_at(&habitats->maps->water, run.column, run.row);
    WEALD_SIMD
    for (int i = 0; i < run.count; i++) {
        survival[i] = weald_pick(isnan(ground[i]), NAN, weald_pick(ground[i] <= water[i], 0, 1));
    }
    bool any = true;
    for (int i = 0; any && i < self->count; i++) {
        const weald_response_curve *curve = &self->curves[i];
        any = weald_response_curve_limit(curve, &rasters->grids[curve->layer], run, survival);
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
    WEALD_SIMD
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
        const weald_response_curve *curve = &self->curves[i];
        if (!weald_layer_may_reach(&curve->view, region, curve->bounds[0], curve->bounds[3])) {
            return false;
        }
    }
    return (!self->mask ||
            weald_minmax_pyramid_may_reach(&self->mask->pyramid, region, FLT_MIN, 1)) &&
           weald_minmax_pyramid_may_reach(&weald_layer_maps_land(habitats->layer_maps)->pyramid,
                                          region, 1, 1);
}

weald_explanation weald_habitats_explain(const weald_habitats *habitats, int species, double x,
                                         double y) {
    weald_explanation explanation = {0};
    if (weald_is_barren(habitats->maps, x, y)) {
        explanation.limited_by =
            isnan(weald_grid_sample(heights_of(habitats), x, y)) ? "missing" : "water";
        return explanation;
    }
    const habitat *self = &habitats->species[species];
    weald_site site = weald_site_at(habitats, x, y);
    float least = 1;
    for (int i = 0; i < self->count; i++) {
        const weald_response_curve *curve = &self->curves[i];
        float value = value_at(curve, &site);
        float chance = weald_response_curve_chance(curve, value);
        explanation.unmet |= (uint64_t)(chance == 0) << curve->layer;
        if (chance < least) {
            least = chance;
            explanation.limited_by = curve->view.layer->name;
            explanation.curve = curve;
            explanation.value = value;
        }
    }
    float mask = mask_at(self, &site);
    if (self->density == 0 || (self->density < 1 && least == 1 && mask == 1)) {
        explanation.curve = NULL;
        explanation.limited_by = "density";
    } else if (mask < least) {
        explanation.curve = NULL;
        explanation.limited_by = "mask";
    }
    explanation.survival = self->density * mask * least;
    return explanation;
}
