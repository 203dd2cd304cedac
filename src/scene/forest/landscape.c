#include "scene/forest/landscape.h"

#include "scene/clouds.h"
#include "scene/forest/ground_pictures.h"
#include "scene/forest/survey.h"
#include "scene/forest/tile.h"

weald_landscape_options weald_landscape_defaults(void) {
    return (weald_landscape_options){
        .daylight = weald_daylight_defaults(),
        .region = {-INFINITY, -INFINITY, INFINITY, INFINITY},
        .impostor_size = 12,
    };
}

bool weald_landscape_create(weald_landscape *landscape, const weald_forest *forest,
                            const weald_landscape_options *options, const weald_context *context,
                            weald_error *error) {
    const int draft_side = 32;
    *landscape = (weald_landscape){.forest = forest, .options = *options, .edition = 1};
    if (weald_nursery_create(&landscape->nursery, options->daylight.to_sun, draft_side, error) &&
        weald_nursery_stock(&landscape->nursery, weald_forest_table(forest), context, error) &&
        weald_ground_create(&landscape->ground, weald_forest_maps(forest), &options->daylight,
                            context, error) &&
        weald_grain_picture(&landscape->grain, context, error)) {
        landscape->polish = weald_polish_create(&landscape->nursery, context->threads, error);
    }
    return landscape->polish != NULL;
}

void weald_landscape_free(weald_landscape *landscape) {
    weald_polish_free(landscape->polish);
    weald_nursery_free(&landscape->nursery);
    weald_ground_free(&landscape->ground);
    weald_mipmap_free(&landscape->grain);
    weald_image_free(&landscape->clouds);
}

bool weald_landscape_can_change(const weald_landscape *landscape, const weald_forest *forest,
                                const weald_daylight *daylight) {
    const float leeway = glm_rad(12); /* Of the sun's elevation, before the portraits look wrong. */
    return weald_forest_maps(forest)->terrain == landscape->ground.maps->terrain &&
           fabsf(asinf(daylight->to_sun.z) - asinf(landscape->nursery.to_sun.z)) < leeway &&
           weald_nursery_has_room(&landscape->nursery, weald_forest_table(forest));
}

typedef struct {
    const weald_landscape *landscape;
    const weald_forest *last; /* NULL if everything is touched. */
} change;

/* A tree alters its neighbours' light, and they the ground. */
static bool is_touched(const void *user, const weald_box *bounds) {
    const change *made = user;
    const weald_landscape *landscape = made->landscape;
    weald_region region = {bounds->min[0], bounds->min[1], bounds->max[0], bounds->max[1]};
    region = weald_shading_region(landscape,
                                  weald_region_widened(region, 2 * landscape->nursery.widest));
    return !made->last || weald_forest_may_differ(made->last, landscape->forest, region);
}

bool weald_landscape_polish(weald_landscape *landscape, weald_graph *graph, bool wait,
                            weald_error *error) {
    if (!landscape->polish || !(wait || weald_polish_is_done(landscape->polish))) {
        return true;
    }
    if (!weald_graph_pause(graph, error) ||
        !weald_polish_apply(landscape->polish, &landscape->nursery, &landscape->clouds, error)) {
        return false;
    }
    weald_polish_free(landscape->polish);
    landscape->polish = NULL;
    landscape->edition++;
    return weald_graph_renew(graph, is_touched, &(change){landscape, NULL}, error);
}

bool weald_landscape_change(weald_landscape *landscape, const weald_forest *forest,
                            const weald_daylight *daylight, weald_graph *graph,
                            const weald_context *context, weald_error *error) {
    if (!weald_landscape_polish(landscape, graph, true, error)) {
        return false;
    }
    weald_landscape next = *landscape;
    next.forest = forest;
    next.options.daylight = *daylight;
    bool is_relit = !glms_vec3_eqv(daylight->to_sun, landscape->options.daylight.to_sun);
    bool is_reshaped = is_relit || weald_forest_maps(forest) != landscape->ground.maps;
    next.ground = is_reshaped ? (weald_ground){0} : next.ground;
    next.clouds = is_relit ? (weald_image){0} : next.clouds;
    bool changed =
        weald_graph_pause(graph, error) &&
        (!is_reshaped ||
         weald_ground_create(&next.ground, weald_forest_maps(forest), daylight, context, error)) &&
        (!is_relit || weald_clouds_paint(&next.clouds, daylight->to_sun, context, error)) &&
        weald_nursery_stock(&next.nursery, weald_forest_table(forest), context, error);
    weald_landscape last = *landscape;
    weald_landscape *spare = changed ? &last : &next;
    if (is_reshaped) {
        weald_ground_free(&spare->ground);
    }
    if (is_relit) {
        weald_image_free(&spare->clouds);
    }
    if (!changed) {
        return false;
    }
    next.edition += is_relit || next.nursery.count != last.nursery.count;
    *landscape = next;
    bool is_alike = !is_reshaped && next.nursery.count == last.nursery.count;
    change made = {landscape, is_alike ? last.forest : NULL};
    weald_error ignored; /* There is no way back from here, and a restart cannot fail. */
    if (next.nursery.tallest != last.nursery.tallest ||
        !weald_graph_renew(graph, is_touched, &made, &ignored)) {
        weald_graph_restart(graph);
    }
    return true;
}

double weald_landscape_canopy_precision(const weald_landscape *landscape) {
    return landscape->nursery.tallest / landscape->options.impostor_size;
}

weald_graph *weald_landscape_graph(const weald_landscape *landscape,
                                   const weald_graph_options *options, weald_error *error) {
    weald_tile root = weald_tile_root(landscape);
    return weald_graph_create(&weald_tile_kind, &root, (void *)landscape, options, error);
}
