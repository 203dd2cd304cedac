/* How many plants each species has, and why one has none. */
#pragma once

#include "forest/absence.h"
#include "project/scene.h"

typedef struct {
    size_t counts[WEALD_SPECIES_LIMIT];
    double covered; /* m² under disks. */
} weald_tally;

/* Plants a region, and adds what grows there to `tally`. */
bool weald_tally_add(weald_tally *tally, const weald_forest *forest, weald_region region,
                     const weald_context *context, weald_error *error);

typedef struct {
    size_t counts[WEALD_SPECIES_LIMIT];
    bool is_estimate;
    weald_reason absences[WEALD_SPECIES_LIMIT]; /* Empty for a species that has plants. */
} weald_census;

/* `forest` is the scene's. Where more than `most` plants are to be expected, it estimates them from
 * the maps instead of planting them. */
bool weald_census_take(weald_census *census, const weald_scene *scene, const weald_forest *forest,
                       weald_region region, size_t most, const weald_context *context,
                       weald_error *error);

/* Says in the context's notes why each species that has no plants has none. */
void weald_census_note_absences(const weald_census *census, const weald_scene *scene,
                                const weald_forest *forest, weald_region region,
                                const weald_context *context);
