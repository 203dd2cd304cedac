/* What the growing species of a forest share. */
#pragma once

#include "forest/growth/spots.h"
#include "forest/growth/treatments.h"
#include "scatter/disk.h"

enum { WEALD_MOST_GUILDS = 3 };

/* The growing species of one layer. They share one pass of sites, whatever their number. */
typedef struct {
    uint64_t key;
    int count;
    int species[WEALD_SPECIES_LIMIT]; /* By priority. */
} weald_guild;

typedef struct {
    const weald_table *table;
    uint64_t key;
    float year;
    float stand_age; /* NaN for a mosaic. */
    int64_t id_columns;
    int guild_count;
    weald_guild guilds[WEALD_MOST_GUILDS];
    int guild_of[WEALD_SPECIES_LIMIT]; /* -1 for a timeless species. */
    weald_growth_curve curves[WEALD_SPECIES_LIMIT];
    weald_spot_pattern patterns[WEALD_SPOT_PATTERNS];
    weald_treatment_plan plan;
    weald_local_plan whole_plan; /* For asking of single places. */
} weald_growth;

/* `layer_of` numbers each species' layer. Free `growth` whether or not this succeeds. */
bool weald_growth_create(weald_growth *growth, const weald_forest_options *options,
                         const weald_table *table, const int *layer_of, weald_box2i terrain,
                         const weald_context *context, weald_error *error);
void weald_growth_free(weald_growth *growth);

/* Millimetres: the side of a square too small for two sites of a guild. */
enum { WEALD_SITE_SQUARE = 4096 };

/* No two trees are born on one spot in one year. `guild` is WEALD_MOST_GUILDS for planted rows. */
uint64_t weald_growing_id(const weald_growth *growth, weald_point2i site, int guild, int spot,
                          float birth);
