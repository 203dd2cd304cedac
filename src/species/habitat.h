/* Where each species of a table can live on one terrain. */
#pragma once

#include "species/table.h"
#include "terrain/maps.h"

typedef struct weald_habitats weald_habitats;

weald_habitats *weald_habitats_create(const weald_maps *maps, const weald_table *table,
                                      uint64_t seed, const weald_context *context,
                                      weald_error *error);
void weald_habitats_free(weald_habitats *habitats);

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

/* The species' density times the least of its criteria, for a site on land. */
float weald_survival(const weald_habitats *habitats, int species, weald_site *site);

/* False only if the criteria rule out all of `region`. Density has no say in this. */
bool weald_may_live(const weald_habitats *habitats, int species, weald_region region);

/* Why a species does or does not grow at a place. */
typedef struct {
    float survival;
    /* A column of the table, "water" or "missing"; NULL if survival is 1. */
    const char *limited_by;
    float value;     /* Of the limiting map, here; NaN if no map limits. */
    float low, high; /* The values of that map outside which the species never grows. */
} weald_verdict;

weald_verdict weald_explain(const weald_habitats *habitats, int species, double x, double y);
