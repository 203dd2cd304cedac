/* Where each species of a table can live on one terrain. */
#pragma once

#include "species/distribution.h"
#include "species/table.h"
#include "terrain/maps.h"

typedef struct weald_habitats weald_habitats;
typedef struct weald_response_curve weald_response_curve;

/* Shares what it can with `last`, which may be NULL. */
weald_habitats *weald_habitats_create(const weald_habitats *last, const weald_maps *maps,
                                      const weald_table *table, uint64_t seed,
                                      const weald_context *context, weald_error *error);
void weald_habitats_free(weald_habitats *habitats);

/* Equal for two habitats on the same maps and seed only if a species fares alike in both. */
uint64_t weald_habitat_fingerprint(const weald_habitats *habitats, int species);

const weald_distribution *weald_habitats_distribution(const weald_habitats *habitats,
                                                      weald_factor factor, weald_error *error);

/* What a factor other than `patch` is at a place, whether or not the table uses it. */
bool weald_habitats_value(const weald_habitats *habitats, weald_factor factor, double x, double y,
                          float *value, weald_error *error);

/* The chance of survival that a criterion gives where its map has `value`. */
float weald_criterion_chance(const weald_criterion *criterion, weald_factor factor,
                             const weald_distribution *values, float value);

/* A place, with the maps' values there: each is looked up once, when a species first asks. */
typedef struct {
    double x, y;
    unsigned known; /* A bit for each factor. */
    float values[WEALD_FACTOR_COUNT];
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

/* Makes the map that weald_survival_along needs, if any species looks at the shore. */
bool weald_habitats_shore(const weald_habitats *habitats, weald_grid *shore,
                          const weald_context *context, weald_error *error);

/* Survival at the centres of a run of cells: 0 under the sea or a lake, and NaN where missing. */
void weald_survival_along(const weald_habitats *habitats, const weald_grid *shore, int species,
                          weald_run run, float *survival);

/* False only if water, the mask or the criteria rule out all of `region`. Density has no say in
 * this. */
bool weald_may_live(const weald_habitats *habitats, int species, weald_region region);

/* Why a species does or does not grow at a place. */
typedef struct {
    float survival;
    /* A column of the table, "water" or "missing"; NULL if survival is 1. */
    const char *limited_by;
    const weald_response_curve
        *need;      /* The criterion that limits, if one does. The habitats own it. */
    float value;    /* What that criterion finds here. */
    unsigned unmet; /* A bit for each factor whose criterion alone rules the place out. */
} weald_explanation;

weald_explanation weald_explain(const weald_habitats *habitats, int species, double x, double y);
