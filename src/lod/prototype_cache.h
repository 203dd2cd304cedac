/* The table's models, each with its pictures and a few examples that stand in for far trees. */
#pragma once

#include "lod/impostor_baker.h"
#include "scene/daylight.h"
#include "species/table.h"

/* An example's impostor views: evenly from the side to straight above, as impostor.glsl picks them.
 */
enum {
    WEALD_ELEVATIONS = 6,
    WEALD_IMPOSTOR_VIEW_SHADOW = WEALD_ELEVATIONS, /* From the sun, with its true cover. */
    WEALD_IMPOSTOR_VIEW_OVERHEAD,                  /* From above, likewise. */
    WEALD_IMPOSTOR_VIEWS,
};

enum { WEALD_DRAFT_SIDE = 32 }; /* Pixels, of impostor views that are quick to paint. */

enum { WEALD_AGES = 3 }; /* Examples of each model. */

typedef struct {
    weald_impostor_view impostor_views[WEALD_IMPOSTOR_VIEWS];
    float spread; /* The crown's radius, in heights. */
    /* Means, for ground too far away to place each tree on. Areas are in heights squared. */
    float crown_area, shadow_area;
    vec3s color;
    float sun;
} weald_prototype;

/* Species that name the same file share a model. It only gains models, and never moves them. */
typedef struct {
    int count;
    weald_model *models[WEALD_SPECIES_LIMIT];
    uint64_t files[WEALD_SPECIES_LIMIT]; /* Each one's path and version, hashed. */
    weald_material *materials;
    weald_prototype *examples; /* WEALD_AGES for each model. */
    vec3s to_sun;              /* In the impostor views. */
    int impostor_view_side;    /* Pixels. */

    /* Of the table that it last stocked for. */
    int model_of_species[WEALD_SPECIES_LIMIT];
    float ceiling; /* Metres. No tree is taller. */
    float widest;  /* Likewise, a crown's radius. */
    float
        tallest; /* The ceiling, roughly. The tiles' levels follow from it, so it seldom changes. */
} weald_prototype_cache;

/* Empty. Free it whether or not this succeeds. */
bool weald_prototype_cache_create(weald_prototype_cache *prototypes, vec3s to_sun,
                                  int impostor_view_side, weald_error *error);
void weald_prototype_cache_free(weald_prototype_cache *prototypes);

/* Frees what `prototype cache` does not share with `kept`, where one was stocked from a copy of the
 * other.
 */
void weald_prototype_cache_free_unshared(weald_prototype_cache *prototypes,
                                         const weald_prototype_cache *kept);

/* Whether it can stock for this table, and holds few models that the table does not use. */
bool weald_prototype_cache_has_room(const weald_prototype_cache *prototypes,
                                    const weald_table *table);

/* Adds the table's models that are new or have changed. If this fails, the prototype cache is as it
 * was. A shallow copy may be stocked while other threads read the original. */
bool weald_prototype_cache_fill(weald_prototype_cache *prototypes, const weald_table *table,
                                const weald_context *context, weald_error *error);

/* Gives a shallow copy of a prototype cache examples of its own, with impostor views of another
 * size. Free those whether or not this succeeds. */
bool weald_prototype_cache_bake(weald_prototype_cache *copy, int impostor_view_side,
                                const weald_context *context, weald_error *error);
void weald_prototype_cache_free_prototypes(weald_prototype_cache *prototypes);

/* The index of the example that is nearest to `age`. */
static inline int weald_prototype_cache_find(const weald_prototype_cache *prototypes, int species,
                                             float age) {
    return prototypes->model_of_species[species] * WEALD_AGES +
           weald_min((int)(age * WEALD_AGES), WEALD_AGES - 1);
}
