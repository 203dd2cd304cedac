/* The table's models, each with its pictures and a few examples that stand in for far trees. */
#pragma once

#include "scene/daylight.h"
#include "scene/forest/portrait.h"
#include "species/table.h"

/* An example's portraits: evenly from the side to straight above, as impostor.glsl picks them. */
enum {
    WEALD_ELEVATIONS = 6,
    WEALD_PORTRAIT_SHADOW = WEALD_ELEVATIONS, /* From the sun, with its true cover. */
    WEALD_PORTRAIT_OVERHEAD,                  /* From above, likewise. */
    WEALD_PORTRAITS,
};

enum { WEALD_DRAFT_SIDE = 32 }; /* Pixels, of portraits that are quick to paint. */

enum { WEALD_AGES = 3 }; /* Examples of each model. */

typedef struct {
    weald_portrait portraits[WEALD_PORTRAITS];
    float spread; /* The crown's radius, in heights. */
    /* Means, for ground too far away to place each tree on. Areas are in heights squared. */
    float crown_area, shadow_area;
    vec3s color;
    float sun;
} weald_example;

/* Species that name the same file share a model. It only gains models, and never moves them. */
typedef struct {
    int count;
    weald_model *models[WEALD_SPECIES_LIMIT];
    uint64_t files[WEALD_SPECIES_LIMIT]; /* Each one's path and version, hashed. */
    weald_material *materials;
    weald_example *examples; /* WEALD_AGES for each model. */
    vec3s to_sun;            /* In the portraits. */
    int portrait_side;       /* Pixels. */

    /* Of the table that it last stocked for. */
    int model_of_species[WEALD_SPECIES_LIMIT];
    float ceiling; /* Metres. No tree is taller. */
    float widest;  /* Likewise, a crown's radius. */
    float
        tallest; /* The ceiling, roughly. The tiles' levels follow from it, so it seldom changes. */
} weald_nursery;

/* Empty. Free it whether or not this succeeds. */
bool weald_nursery_create(weald_nursery *nursery, vec3s to_sun, int portrait_side,
                          weald_error *error);
void weald_nursery_free(weald_nursery *nursery);

/* Frees what `nursery` does not share with `kept`, where one was stocked from a copy of the other.
 */
void weald_nursery_free_unshared(weald_nursery *nursery, const weald_nursery *kept);

/* Whether it can stock for this table, and holds few models that the table does not use. */
bool weald_nursery_has_room(const weald_nursery *nursery, const weald_table *table);

/* Adds the table's models that are new or have changed. If this fails, the nursery is as it was.
 * A shallow copy may be stocked while other threads read the original. */
bool weald_nursery_stock(weald_nursery *nursery, const weald_table *table,
                         const weald_context *context, weald_error *error);

/* Gives a shallow copy of a nursery examples of its own, with portraits of another size. Free
 * those whether or not this succeeds. */
bool weald_nursery_portray(weald_nursery *copy, int portrait_side, const weald_context *context,
                           weald_error *error);
void weald_nursery_free_examples(weald_nursery *nursery);

/* The index of the example that is nearest to `age`. */
static inline int weald_nursery_example(const weald_nursery *nursery, int species, float age) {
    return nursery->model_of_species[species] * WEALD_AGES +
           weald_min((int)(age * WEALD_AGES), WEALD_AGES - 1);
}
