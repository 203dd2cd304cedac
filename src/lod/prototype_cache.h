/* The table's models made ready to draw, with impostors of their examples for far trees. */
#pragma once

#include "lod/impostor_baker.h"
#include "scene/daylight.h"
#include "scene/examples.h"
#include "scene/model_library.h"

/* An example's impostor views: evenly from the side to straight above, as impostor.glsl picks them.
 */
enum {
    WEALD_ELEVATIONS = 6,
    WEALD_IMPOSTOR_VIEW_SHADOW = WEALD_ELEVATIONS, /* From the sun, with its true cover. */
    WEALD_IMPOSTOR_VIEW_OVERHEAD,                  /* From above, likewise. */
    WEALD_IMPOSTOR_VIEWS,
};

typedef struct {
    weald_plant plant; /* What was grown, */
    int model;         /* and from what. */
    uint64_t profile;  /* The hash of its growth profile; 0 if it is timeless. */

    weald_impostor_view impostor_views[WEALD_IMPOSTOR_VIEWS];
    float spread; /* The crown's radius, in heights. */
    /* Means, for ground too far away to place each tree on. Areas are in heights squared. */
    float crown_area, shadow_area;
    vec3s color;
    float sun;
} weald_impostor_set;

/* It only gains models and examples, and never moves them. */
typedef struct {
    weald_model_library library;
    weald_material_set *material_sets; /* One for each model. */
    weald_impostor_set *examples;      /* Species with one model and profile share a run of them. */
    int example_count;
    vec3s to_sun;           /* In the impostor views. */
    int impostor_view_side; /* Pixels. */

    /* Of the table that it was last filled from. */
    int first_example[WEALD_SPECIES_LIMIT];
    float ceiling; /* Metres. No tree is taller. */
    float widest;  /* Likewise, a crown's radius. */
    /* The canopy's top, roughly. The tiles' levels follow from it, so it seldom changes. */
    float tallest;
} weald_prototype_cache;

/* Empty. Free it whether or not this succeeds. */
bool weald_prototype_cache_create(weald_prototype_cache *prototypes, vec3s to_sun,
                                  int impostor_view_side, weald_error *error);
void weald_prototype_cache_free(weald_prototype_cache *prototypes);

/* Frees what `prototypes` does not share with `kept`, where one was filled from a copy of the
 * other. */
void weald_prototype_cache_free_unshared(weald_prototype_cache *prototypes,
                                         const weald_prototype_cache *kept);

/* Whether it can be filled from this table, and holds little that the table does not use. */
bool weald_prototype_cache_has_room(const weald_prototype_cache *prototypes,
                                    const weald_table *table);

/* Adds the table's models that are new or have changed. If this fails, the prototype cache is as it
 * was. A shallow copy may be filled while other threads read the original. */
bool weald_prototype_cache_fill(weald_prototype_cache *prototypes, const weald_table *table,
                                const weald_context *context, weald_error *error);

/* Gives a shallow copy of a prototype cache examples of its own, like `originals` but with impostor
 * views of another size. Free those whether or not this succeeds. */
bool weald_prototype_cache_bake(weald_prototype_cache *copy, const weald_impostor_set *originals,
                                int impostor_view_side, const weald_context *context,
                                weald_error *error);
void weald_prototype_cache_free_prototypes(weald_prototype_cache *prototypes);

/* The index of the example that is most like a plant. Logs and stumps have none, and get the snag.
 */
static inline int weald_prototype_cache_find(const weald_prototype_cache *prototypes,
                                             const weald_table *table, const weald_plant *plant) {
    int example = weald_plant_is_standing(plant)
                      ? weald_example_of(&table->species[plant->species], plant)
                      : WEALD_FORM_SNAG;
    return prototypes->first_example[plant->species] + example;
}
