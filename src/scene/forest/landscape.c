#include "scene/forest/landscape.h"

#include "scene/forest/ground_pictures.h"
#include "scene/forest/individual.h"
#include "scene/forest/stand.h"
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
    *landscape = (weald_landscape){
        .forest = forest, .options = *options, .edition = 1, .threads = context->threads};
    const weald_table *table = weald_forest_table(forest);
    if (!weald_nursery_create(&landscape->nursery, options->daylight.to_sun, WEALD_DRAFT_SIDE,
                              error) ||
        !weald_nursery_stock(&landscape->nursery, table, context, error)) {
        return false;
    }
    landscape->limits = weald_density_limits_of(forest, landscape->nursery.tallest);
    weald_density_limits_note(&landscape->limits, table, context);
    return weald_ground_create(&landscape->ground, weald_forest_maps(forest), &options->daylight,
                               context, error) &&
           weald_grain_picture(&landscape->grain, context, error);
}

void weald_landscape_free(weald_landscape *landscape) {
    weald_polish_free(landscape->polish);
    weald_nursery_free(&landscape->nursery);
    weald_ground_free(&landscape->ground);
    weald_mipmap_free(&landscape->grain);
    weald_image_free(&landscape->clouds);
}

static void end_polish(weald_landscape *landscape) {
    weald_polish_free(landscape->polish);
    landscape->polish = NULL;
}

/* Whether none is left. */
static bool stop_polish(weald_landscape *landscape, bool wait) {
    if (landscape->polish && (weald_polish_stop(landscape->polish) || wait)) {
        end_polish(landscape);
    }
    return !landscape->polish;
}

bool weald_landscape_hold(weald_landscape *landscape, bool is_held) {
    landscape->is_held = is_held;
    return is_held && stop_polish(landscape, false);
}

static bool apply_polish(weald_landscape *landscape, weald_graph *graph, weald_error *error) {
    const weald_example *last = landscape->nursery.examples;
    if (!weald_graph_pause(graph, error) ||
        !weald_polish_apply(landscape->polish, &landscape->nursery, &landscape->clouds, error)) {
        return false;
    }
    bool has_new_portraits = landscape->nursery.examples != last;
    end_polish(landscape);
    landscape->is_polished = true;
    landscape->edition++;
    return !has_new_portraits || weald_graph_renew(graph, NULL, NULL, error);
}

bool weald_landscape_polish(weald_landscape *landscape, weald_graph *graph, bool wait,
                            weald_error *error) {
    if (wait) {
        landscape->is_held = false;
    }
    bool is_stopping = landscape->polish && weald_polish_is_unwanted(landscape->polish) &&
                       !stop_polish(landscape, wait);
    if (landscape->is_polished || landscape->is_held || is_stopping) {
        return true;
    }
    if (!landscape->polish) {
        landscape->polish = weald_polish_create(
            &landscape->nursery, landscape->options.daylight.to_sun, landscape->threads, error);
    }
    return landscape->polish && (!(wait || weald_polish_is_done(landscape->polish)) ||
                                 apply_polish(landscape, graph, error));
}

double weald_landscape_canopy_precision(const weald_landscape *landscape) {
    return landscape->nursery.tallest /
           (landscape->options.impostor_size * landscape->limits.tile_scale);
}

double weald_landscape_tolerance(const weald_landscape *landscape, const weald_view *view,
                                 double wanted) {
    return fmax(wanted, weald_landscape_canopy_precision(landscape) *
                            weald_view_focal_length(view) / landscape->limits.stand_reach);
}

static bool is_within_reach(const weald_node *node, const double eye[3]) {
    const weald_landscape *landscape = weald_node_user(node);
    return !landscape->limits.is_dense ||
           (weald_stand_may_refine(node, eye) && weald_individual_may_refine(node, eye));
}

weald_graph *weald_landscape_graph(const weald_landscape *landscape,
                                   const weald_graph_options *options, weald_error *error) {
    weald_tile root = weald_tile_root(landscape);
    weald_graph_options limited = *options;
    limited.may_refine = is_within_reach;
    return weald_graph_create(&weald_tile_kind, &root, (void *)landscape, &limited, error);
}
