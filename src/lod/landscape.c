#include "lod/landscape.h"

#include "forest/expectation.h"
#include "lod/terrain_shadow.h"
#include "scene/ground_pictures.h"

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
    if (!weald_prototype_cache_create(&landscape->prototypes, options->daylight.to_sun,
                                      WEALD_DRAFT_SIDE, error) ||
        !weald_prototype_cache_fill(&landscape->prototypes, table, context, error)) {
        return false;
    }
    landscape->limits = weald_density_limits_of(forest, landscape->prototypes.tallest);
    weald_density_limits_note(&landscape->limits, table, context);
    return weald_ground_create(&landscape->ground, weald_forest_maps(forest), error) &&
           weald_terrain_shadow_create(&landscape->sun, &landscape->ground, &options->daylight,
                                       context, error) &&
           weald_grain_picture(&landscape->grain, context, error);
}

void weald_landscape_free(weald_landscape *landscape) {
    weald_background_bake_free(landscape->bake);
    weald_prototype_cache_free(&landscape->prototypes);
    weald_ground_free(&landscape->ground);
    weald_grid_free(&landscape->sun);
    weald_mipmap_free(&landscape->grain);
    weald_image_free(&landscape->clouds);
}

static void end_background_bake(weald_landscape *landscape) {
    weald_background_bake_free(landscape->bake);
    landscape->bake = NULL;
}

/* Returns whether no bake is left running. */
static bool stop_background_bake(weald_landscape *landscape, bool wait) {
    if (landscape->bake && (weald_background_bake_stop(landscape->bake) || wait)) {
        end_background_bake(landscape);
    }
    return !landscape->bake;
}

bool weald_landscape_hold(weald_landscape *landscape, bool is_held) {
    landscape->is_held = is_held;
    return is_held && stop_background_bake(landscape, false);
}

static bool apply_background_bake(weald_landscape *landscape, weald_graph *graph,
                                  weald_error *error) {
    const weald_impostor_set *last = landscape->prototypes.examples;
    if (!weald_graph_pause(graph, error) ||
        !weald_background_bake_apply(landscape->bake, &landscape->prototypes, &landscape->clouds,
                                     error)) {
        return false;
    }
    bool has_new_impostor_views = landscape->prototypes.examples != last;
    end_background_bake(landscape);
    landscape->is_baked = true;
    landscape->edition++;
    return !has_new_impostor_views || weald_graph_renew(graph, NULL, NULL, error);
}

bool weald_landscape_finish_bake(weald_landscape *landscape, weald_graph *graph, bool wait,
                                 weald_error *error) {
    if (wait) {
        landscape->is_held = false;
    }
    bool is_stopping = landscape->bake && weald_background_bake_is_unwanted(landscape->bake) &&
                       !stop_background_bake(landscape, wait);
    if (landscape->is_baked || landscape->is_held || is_stopping) {
        return true;
    }
    if (!landscape->bake) {
        landscape->bake = weald_background_bake_create(
            &landscape->prototypes, landscape->options.daylight.to_sun, landscape->threads, error);
    }
    return landscape->bake && (!(wait || weald_background_bake_is_done(landscape->bake)) ||
                               apply_background_bake(landscape, graph, error));
}

double weald_landscape_canopy_precision(const weald_landscape *landscape) {
    return landscape->prototypes.tallest /
           (landscape->options.impostor_size * landscape->limits.tile_scale);
}

double weald_landscape_tolerance(const weald_landscape *landscape, const weald_view *view,
                                 double wanted) {
    return fmax(wanted, weald_landscape_canopy_precision(landscape) *
                            weald_view_focal_length(view) / landscape->limits.stand_reach);
}

/* The height of the canopy to expect at a place, times the share that it covers. */
static float canopy_height(const weald_landscape *landscape, double x, double y) {
    weald_expectation expected[WEALD_SPECIES_LIMIT];
    weald_forest_expect(landscape->forest, x, y, expected);
    float crowns = 0, volume = 0;
    for (int row = 0; row < weald_forest_table(landscape->forest)->count; row++) {
        float area = expected[row].stocking * GLM_PIf * glm_pow2(expected[row].crown_radius);
        crowns += area;
        volume += area * expected[row].height;
    }
    return volume / fmaxf(crowns, 1);
}

float weald_landscape_closure(const weald_landscape *landscape, double x, double y) {
    const double spacing = 30; /* Metres between the places that are asked. */
    const float overhead = 16; /* Metres of canopy that enclose a view. */
    double column = floor(x / spacing), row = floor(y / spacing), closure = 0;
    for (int corner = 0; landscape->limits.has_growth && corner < 4; corner++) {
        double east = (column + (corner & 1)) * spacing, north = (row + (corner >> 1)) * spacing;
        if (weald_region_holds(landscape->ground.region, east, north) &&
            weald_region_holds(landscape->options.region, east, north)) {
            closure += (1 - fabs(east - x) / spacing) * (1 - fabs(north - y) / spacing) *
                       glm_smoothstep(0, overhead, canopy_height(landscape, east, north));
        }
    }
    return (float)closure;
}

weald_box weald_wooded_box(const weald_landscape *landscape, weald_region region, double low,
                           double high) {
    weald_region crowns = weald_region_widened(region, landscape->prototypes.widest);
    return (weald_box){{crowns.x0, crowns.y0, low},
                       {crowns.x1, crowns.y1, high + landscape->prototypes.ceiling}};
}
