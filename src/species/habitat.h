/* Where each species of a table can live on one terrain. */
#pragma once

#include "species/response_curve.h"
#include "species/table.h"
#include "terrain/maps.h"

typedef struct weald_habitats weald_habitats;

/* Shares what it can with `last`, which may be NULL. */
weald_habitats *weald_habitats_create(const weald_habitats *last, const weald_maps *maps,
                                      const weald_table *table, uint64_t seed,
                                      const weald_context *context, weald_error *error);
void weald_habitats_free(weald_habitats *habitats);

/* Equal for two habitats on the same maps and seed only if a species fares alike in both. */
uint64_t weald_habitat_fingerprint(const weald_habitats *habitats, int species);

/* One of the table's layers, whether or not a species uses it. The habitats own its map. */
bool weald_habitats_layer(const weald_habitats *habitats, int layer, weald_layer_view *view,
                          weald_error *error);

/* The chance of survival that a criterion gives where its layer has `value`. */
float weald_criterion_chance(const weald_criterion *criterion, const weald_layer *layer,
                             const weald_distribution *values, float value);

/* A site is made for every dart, so it is kept to 64 bytes. Later layers are sampled each time. */
enum { WEALD_SITE_LAYERS = 11 };

/* A place, with the layers' values there: each is looked up once, when a species first asks. */
typedef struct {
    double x, y;
    unsigned known; /* A bit for each of `values`. */
    float values[WEALD_SITE_LAYERS];
} weald_site;

/* The site nearest to a place, which may be off the terrain. */
weald_site weald_site_at(const weald_habitats *habitats, double x, double y);

/* Whether the site is neither missing nor under the sea or a lake. */
bool weald_site_is_land(const weald_habitats *habitats, weald_site *site);

typedef struct {
    float survival; /* Density, times the mask, times the least of the criteria. */
    float vigour;   /* How good the ground is, 0 to 1: the least of the criteria but `patch`. */
} weald_suitability;

/* For a site on land. Once survival is sure to be `enough` or less, this looks no further. */
weald_suitability weald_suitability_at(const weald_habitats *habitats, int species,
                                       weald_site *site, float enough);

/* For each layer that a species uses and that is slow to sample, its values at the cells. */
typedef struct {
    weald_grid grids[WEALD_LAYER_LIMIT];
} weald_layer_rasters;

/* Free `rasters` whether or not this succeeds. */
bool weald_layer_rasters_create(weald_layer_rasters *rasters, const weald_habitats *habitats,
                                const weald_context *context, weald_error *error);
void weald_layer_rasters_free(weald_layer_rasters *rasters);

/* Survival at the centres of a run of cells: 0 under the sea or a lake, and NaN where missing. */
void weald_survival_along(const weald_habitats *habitats, const weald_layer_rasters *rasters,
                          int species, weald_run run, float *survival);

/* False only if water, the mask or the criteria rule out all of `region`. Density has no say in
 * this. */
bool weald_may_live(const weald_habitats *habitats, int species, weald_region region);

/* Why a species does or does not grow at a place. */
typedef struct {
    float survival;
    /* A column of the table, "water" or "missing"; NULL if survival is 1. */
    const char *limited_by;
    const weald_response_curve *curve; /* Of the criterion that limits, or NULL. */
    float value;                       /* What that criterion finds here. */
    uint64_t unmet; /* A bit for each layer whose criterion alone rules the place out. */
} weald_explanation;

weald_explanation weald_habitats_explain(const weald_habitats *habitats, int species, double x,
                                         double y);
