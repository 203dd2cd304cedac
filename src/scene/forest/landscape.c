#include "scene/forest/landscape.h"

#include "scene/clouds.h"
#include "scene/forest/ground_pictures.h"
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
    *landscape = (weald_landscape){.forest = forest, .options = *options};
    return weald_nursery_create(&landscape->nursery, weald_forest_table(forest), &options->daylight,
                                context, error) &&
           weald_ground_create(&landscape->ground, weald_forest_maps(forest), &options->daylight,
                               context, error) &&
           weald_grain_picture(&landscape->grain, error) &&
           weald_clouds_paint(&landscape->clouds, options->daylight.to_sun, context, error);
}

void weald_landscape_free(weald_landscape *landscape) {
    weald_nursery_free(&landscape->nursery);
    weald_ground_free(&landscape->ground);
    weald_mipmap_free(&landscape->grain);
    weald_image_free(&landscape->clouds);
}

double weald_landscape_canopy_precision(const weald_landscape *landscape) {
    return landscape->nursery.tallest / landscape->options.impostor_size;
}

weald_graph *weald_landscape_graph(const weald_landscape *landscape,
                                   const weald_graph_options *options, weald_error *error) {
    weald_tile root = weald_tile_root(landscape);
    return weald_graph_create(&weald_tile_kind, &root, (void *)landscape, options, error);
}
