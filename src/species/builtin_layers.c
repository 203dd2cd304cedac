/* To add a criterion, add an entry to LAYERS. Its column, its curve and overlay in the editor, and
 * its lines in `weald explain` all follow from that entry. */
#include "species/builtin_layers.h"

#include "species/aspect.h"
#include "species/glade.h"
#include "species/shore.h"

/* ---- The terrain's own maps ---- */

static bool build_terrain_map(weald_layer_map *map, const weald_layer_inputs *inputs,
                              const weald_context *context, weald_error *error) {
    (void)context;
    map->grid = inputs->maps->grids[inputs->layer->terrain_map];
    return weald_distribution_of_grid(&map->distribution, &map->grid, inputs->maps, error);
}

/* ---- Shore: metres to a river, lake or sea ---- */

static bool build_shore(weald_layer_map *map, const weald_layer_inputs *inputs,
                        const weald_context *context, weald_error *error) {
    map->owns_grid = true;
    return weald_shore_distance(inputs->maps, &map->grid, context, error) &&
           weald_distribution_of_grid(&map->distribution, &map->grid, inputs->maps, error);
}

static float shore_at(const weald_layer_view *view, double x, double y) {
    return weald_shore_at(view->maps, &view->map->grid, x, y);
}

static bool shore_may_reach(const weald_layer_view *view, weald_region region, float low,
                            float high) {
    float slack = weald_shore_slack(&view->map->grid);
    return weald_minmax_pyramid_may_reach(&view->map->pyramid, region, low - slack,
                                          glm_max(high, slack));
}

static bool rasterize_shore(const weald_layer_view *view, weald_grid *raster,
                            const weald_context *context, weald_error *error) {
    return weald_shore_map(view->maps, &view->map->grid, raster, context, error);
}

/* ---- Patch: a species' own noise, which clumps it into stands ---- */

static bool build_patch(weald_layer_map *map, const weald_layer_inputs *inputs,
                        const weald_context *context, weald_error *error) {
    map->owns_grid = true;
    return weald_patch_noise_create(&map->grid, inputs->key, context, error);
}

static float patch_at(const weald_layer_view *view, double x, double y) {
    return weald_patch_noise_at(&view->map->grid, view->placement, x, y);
}

static bool patch_may_reach(const weald_layer_view *view, weald_region region, float low,
                            float high) {
    const weald_layer_map *noise = view->map;
    region = weald_patch_noise_region(view->placement, region);
    return region.x1 > noise->grid.columns - 1 || region.y1 > noise->grid.rows - 1 ||
           weald_minmax_pyramid_may_reach(&noise->pyramid, region, low, high);
}

static void patch_along(const weald_layer_view *view, weald_transect places, float *values) {
    weald_patch_noise_along(&view->map->grid, view->placement, places, values);
}

/* ---- Glade: how readily the forest opens, for all species alike ---- */

static bool build_glade(weald_layer_map *map, const weald_layer_inputs *inputs,
                        const weald_context *context, weald_error *error) {
    const weald_layer_view view = {.layer = inputs->layer, .map = map, .maps = inputs->maps};
    map->owns_grid = true;
    if (!weald_glades_create(&map->grid, inputs->maps, &inputs->basis->grid, inputs->key, context,
                             error) ||
        !weald_layer_sample_places(&view, &map->distribution, error)) {
        return false;
    }
    map->distribution.range = weald_grid_measure(&map->grid);
    return true;
}

static void glade_along(const weald_layer_view *view, weald_transect places, float *values) {
    weald_grid_sample_along(&view->map->grid, places, values);
}

/* ---- Aspect: the compass degrees that the ground faces ---- */

static bool build_aspect(weald_layer_map *map, const weald_layer_inputs *inputs,
                         const weald_context *context, weald_error *error) {
    (void)context;
    const weald_layer_view view = {.layer = inputs->layer, .map = map, .maps = inputs->maps};
    map->grid = inputs->maps->grids[WEALD_MAP_ELEVATION];
    return weald_layer_sample_places(&view, &map->distribution, error);
}

static float aspect_at(const weald_layer_view *view, double x, double y) {
    return weald_aspect_at(&view->map->grid, view->maps->terrain->north, x, y);
}

static bool aspect_may_reach(const weald_layer_view *view, weald_region region, float low,
                             float high) {
    return weald_aspect_may_reach(&view->map->grid, view->maps->terrain->north, region, low, high);
}

/* Criteria are weighed in this order. Of two that limit a species equally, the first is blamed. */
static const weald_layer LAYERS[] = {
    [WEALD_LAYER_ELEVATION] = {.name = "elevation",
                               .unit = "m",
                               .is_common = true,
                               .build = build_terrain_map,
                               .terrain_map = WEALD_MAP_ELEVATION},
    {.name = "shore",
     .unit = "m",
     .build = build_shore,
     .value_at = shore_at,
     .may_reach = shore_may_reach,
     .rasterize = rasterize_shore,
     .is_absent = weald_shore_is_absent,
     .absence = "no water"},
    {.name = "patch",
     .unit = "",
     .scale = WEALD_LAYER_RANK,
     .is_per_species = true,
     .follows_seed = true,
     .ignores_terrain = true,
     .build = build_patch,
     .value_at = patch_at,
     .may_reach = patch_may_reach,
     .values_along = patch_along,
     .words = {.below = "outside its stands",
               .above = "at the edge of its stand",
               .beyond = "outside its stands"}},
    {.name = "glade",
     .unit = "",
     .scale = WEALD_LAYER_RANK,
     .follows_seed = true,
     .build = build_glade,
     .basis = "patch",
     .values_along = glade_along,
     .words = {.below = "it wants more open ground",
               .above = "it thins towards a clearing",
               .beyond = "this is a clearing",
               .not_a_percentile =
                   "glades have no unit; write a range of percentiles, such as ..80%"}},
    {.name = "slope",
     .unit = "°",
     .is_incline = true,
     .is_common = true,
     .build = build_terrain_map,
     .terrain_map = WEALD_MAP_SLOPE},
    {.name = "humidity",
     .unit = "",
     .is_common = true,
     .build = build_terrain_map,
     .terrain_map = WEALD_MAP_HUMIDITY},
    {.name = "stream_power",
     .unit = "m", /* √m². */
     .is_index = true,
     .build = build_terrain_map,
     .terrain_map = WEALD_MAP_STREAM_POWER},
    {.name = "accessibility",
     .unit = "",
     .build = build_terrain_map,
     .terrain_map = WEALD_MAP_ACCESSIBILITY},
    {.name = "aspect",
     .unit = "°",
     .scale = WEALD_LAYER_COMPASS,
     .is_common = true,
     .build = build_aspect,
     .value_at = aspect_at,
     .may_reach = aspect_may_reach},
};

weald_layer_list weald_builtin_layers(void) {
    weald_layer_list layers = {.count = WEALD_COUNT(LAYERS)};
    for (int i = 0; i < layers.count; i++) {
        layers.items[i] = &LAYERS[i];
    }
    return layers;
}
