#include "lod/revision.h"

#include "lod/terrain_shadow.h"
#include "lod/tile.h"
#include "lod/tree_instances.h"

#include <assert.h>
#include <string.h>

void weald_landscape_discard(weald_landscape *unwanted, const weald_landscape *kept) {
    weald_prototype_cache_free_unshared(&unwanted->prototypes, &kept->prototypes);
    if (unwanted->ground.heights.values != kept->ground.heights.values) {
        weald_ground_free(&unwanted->ground);
        weald_grid_free(&unwanted->sun);
    }
    *unwanted = (weald_landscape){0};
}

/* ---- In the background ---- */

/* Gives a copy of a landscape a ground of its own, and the shadows on that ground. */
static bool reshape(weald_landscape *next, const weald_maps *maps, const weald_context *context,
                    weald_error *error) {
    next->sun = (weald_grid){0};
    return weald_ground_create(&next->ground, maps, error) &&
           weald_terrain_shadow_create(&next->sun, &next->ground, &next->options.daylight, context,
                                       error);
}

bool weald_landscape_revise(weald_landscape *next, const weald_landscape *last,
                            const weald_forest *forest, const weald_daylight *daylight,
                            const weald_context *context, weald_error *error) {
    assert(last->is_held && !last->bake);
    *next = *last;
    next->forest = forest;
    next->options.daylight = *daylight;
    const weald_maps *maps = weald_forest_maps(forest);
    bool is_relit = !glms_vec3_eqv(daylight->to_sun, last->options.daylight.to_sun);
    bool is_reshaped = is_relit || maps != last->ground.maps;
    bool has_room = weald_prototype_cache_has_room(&last->prototypes, weald_forest_table(forest));
    bool revised =
        (has_room || weald_prototype_cache_create(&next->prototypes, daylight->to_sun,
                                                  WEALD_DRAFT_SIDE, error)) &&
        weald_prototype_cache_fill(&next->prototypes, weald_forest_table(forest), context, error) &&
        (!is_reshaped || reshape(next, maps, context, error));
    next->limits = weald_density_limits_of(forest, next->prototypes.tallest);
    if (revised && !weald_density_limits_agree(&next->limits, &last->limits)) {
        weald_density_limits_note(&next->limits, weald_forest_table(forest), context);
    }
    next->is_baked &= has_room && !is_relit;
    next->edition += !has_room || next->prototypes.example_count != last->prototypes.example_count;
    if (!revised) {
        weald_landscape_discard(next, last);
    }
    return revised;
}

/* ---- Between frames ---- */

/* Whether one landscape's nodes can stand in for the other's until they are renewed. */
static bool has_same_quadtree(const weald_landscape *first, const weald_landscape *second) {
    return first->ground.maps->terrain == second->ground.maps->terrain &&
           first->ground.highest == second->ground.highest &&
           first->prototypes.material_sets == second->prototypes.material_sets &&
           first->prototypes.tallest == second->prototypes.tallest &&
           weald_density_limits_agree(&first->limits, &second->limits);
}

static const char *model_name(const weald_landscape *landscape, int row) {
    return weald_species_model(&weald_forest_table(landscape->forest)->species[row]);
}

/* Whether the landscapes differ only in their forests. A forest knows a model's name, but not
 * whether its file has changed. */
static bool has_same_ground_and_models(const weald_landscape *first,
                                       const weald_landscape *second) {
    int count = weald_min(weald_forest_table(first->forest)->count,
                          weald_forest_table(second->forest)->count);
    for (int row = 0; row < count; row++) {
        if (first->prototypes.library.model_of_species[row] !=
                second->prototypes.library.model_of_species[row] &&
            strcmp(model_name(first, row), model_name(second, row)) == 0) {
            return false;
        }
    }
    return first->ground.heights.values == second->ground.heights.values;
}

typedef struct {
    const weald_landscape *landscape;
    const weald_forest *last;
} forest_change;

/* A tree changes its neighbours' light, and the neighbours change the ground's. */
static bool is_touched(const void *user, const weald_box *bounds) {
    const forest_change *made = user;
    const weald_landscape *landscape = made->landscape;
    weald_region region = {bounds->min[0], bounds->min[1], bounds->max[0], bounds->max[1]};
    region = weald_shading_region(landscape,
                                  weald_region_widened(region, 2 * landscape->prototypes.widest));
    return weald_forest_may_differ(made->last, landscape->forest, region);
}

bool weald_landscape_adopt(weald_landscape *landscape, weald_landscape *next, weald_graph *graph,
                           weald_error *error) {
    if (!weald_graph_pause(graph, error)) {
        weald_landscape_discard(next, landscape);
        return false;
    }
    weald_landscape last = *landscape;
    *landscape = *next;
    *next = (weald_landscape){0};
    weald_touch_test *test = has_same_ground_and_models(landscape, &last) ? is_touched : NULL;
    weald_error ignored; /* There is no way back from here, and a restart cannot fail. */
    if (!has_same_quadtree(landscape, &last) ||
        !weald_graph_renew(graph, test, &(forest_change){landscape, last.forest}, &ignored)) {
        weald_tile root = weald_tile_root(landscape);
        weald_graph_restart(graph, &root);
    }
    weald_landscape_discard(&last, landscape);
    return true;
}
