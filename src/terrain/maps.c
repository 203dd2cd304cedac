/* Deriving every map from a terrain, each from those before it. */
#include "terrain/maps.h"

#include "core/parallel.h"
#include "terrain/drainage.h"
#include "terrain/fill.h"
#include "terrain/gradient.h"
#include "terrain/lakes.h"
#include "terrain/rivers.h"
#include "terrain/sky_view.h"

#include <assert.h>

static const float LEAST_WETNESS_SLOPE = 0.001F; /* Keeps the wetness of level ground finite. */

/* The default m² at a river's source, for each metre of cell: coarse cells hide small valleys. */
static const double SOURCE_AREA_PER_METRE = 12500;

static const struct {
    const char *name, *unit;
} MAPS[WEALD_MAP_COUNT] = {
    [WEALD_MAP_ELEVATION] = {"elevation", "m"},
    [WEALD_MAP_FILLED] = {"filled", "m"},
    [WEALD_MAP_SLOPE] = {"slope", "°"},
    [WEALD_MAP_DRAINAGE] = {"drainage", "m²"},
    [WEALD_MAP_HUMIDITY] = {"humidity", ""},
    [WEALD_MAP_STREAM_POWER] = {"stream_power", "m"},
    [WEALD_MAP_ACCESSIBILITY] = {"accessibility", ""},
};

const char *weald_map_name(weald_map map) {
    assert(map < WEALD_MAP_COUNT);
    return MAPS[map].name;
}

const char *weald_map_unit(weald_map map) {
    assert(map < WEALD_MAP_COUNT);
    return MAPS[map].unit;
}

const weald_grid *weald_maps_grid(const weald_maps *maps, weald_map map) {
    assert(map < WEALD_MAP_COUNT);
    return &maps->grids[map];
}

weald_maps_options weald_maps_defaults(void) {
    return (weald_maps_options){.water_level = -INFINITY, .lake_depth = 2, .river_area = NAN};
}

static bool create_map(weald_maps *maps, weald_map map, weald_error *error) {
    return weald_grid_create(&maps->grids[map], &maps->terrain->heights, error);
}

static bool find_rivers(weald_maps *maps, const weald_flow *flow, double source_area,
                        const weald_context *context, weald_error *error) {
    const weald_grid *heights = &maps->terrain->heights;
    if (isnan(source_area)) {
        source_area = SOURCE_AREA_PER_METRE * fmax(sqrt(heights->dx * heights->dy), 1);
    }
    maps->rivers = weald_allocate(1, sizeof(weald_rivers), error);
    return maps->rivers &&
           (isinf(source_area) ||
            (weald_trace_rivers(maps, flow, source_area, &maps->rivers->reaches, context, error) &&
             weald_rivers_index(maps->rivers, heights, error) &&
             weald_progress(context, "rivers", 1, error)));
}

static bool derive_water(weald_maps *maps, const weald_maps_options *options,
                         const weald_context *context, weald_error *error) {
    const weald_grid *heights = &maps->terrain->heights;
    weald_grid *filled = &maps->grids[WEALD_MAP_FILLED];
    weald_flow flow = {0};
    bool done = create_map(maps, WEALD_MAP_FILLED, error) &&
                weald_fill(heights, filled, context, error) &&
                weald_grid_create(&maps->water, heights, error) &&
                weald_find_lakes(heights, filled, options, &maps->water, error) &&
                weald_progress(context, "lakes", 1, error) &&
                weald_flow_find(heights, filled, &flow, context, error) &&
                create_map(maps, WEALD_MAP_DRAINAGE, error) &&
                weald_drainage(&flow, &maps->grids[WEALD_MAP_DRAINAGE], context, error) &&
                find_rivers(maps, &flow, options->river_area, context, error);
    weald_flow_free(&flow);
    return done;
}

static bool derive_slope_row(void *user, size_t row, int worker, weald_error *error) {
    (void)worker, (void)error;
    const weald_grid *grids = user;
    const weald_grid *heights = &grids[WEALD_MAP_ELEVATION];
    float cell_width = (float)sqrt(heights->dx * heights->dy);
    for (int column = 0; column < heights->columns; column++) {
        size_t cell = row * heights->columns + column;
        float tangent = glms_vec2_norm(weald_gradient(heights, column, (int)row));
        float area = grids[WEALD_MAP_DRAINAGE].values[cell];
        grids[WEALD_MAP_SLOPE].values[cell] = glm_deg(atanf(tangent));
        grids[WEALD_MAP_HUMIDITY].values[cell] =
            logf(area / cell_width / glm_max(tangent, LEAST_WETNESS_SLOPE));
        grids[WEALD_MAP_STREAM_POWER].values[cell] = sqrtf(area) * tangent;
    }
    return true;
}

static bool derive_slopes(weald_maps *maps, const weald_context *context, weald_error *error) {
    return create_map(maps, WEALD_MAP_SLOPE, error) &&
           create_map(maps, WEALD_MAP_HUMIDITY, error) &&
           create_map(maps, WEALD_MAP_STREAM_POWER, error) &&
           weald_parallel_for("slope and humidity", maps->terrain->heights.rows, derive_slope_row,
                              maps->grids, context, error);
}

static bool derive_light(weald_maps *maps, const weald_context *context, weald_error *error) {
    return create_map(maps, WEALD_MAP_ACCESSIBILITY, error) &&
           weald_sky_view(&maps->terrain->heights, &maps->grids[WEALD_MAP_ACCESSIBILITY], context,
                          error);
}

static bool check_options(const weald_maps_options *options, weald_error *error) {
    bool right =
        options->water_level < FLT_MAX && options->lake_depth >= 0 && !(options->river_area <= 0);
    return right || weald_fail(error, WEALD_ERROR_INPUT,
                               "water level %g, lake depth %g, river area %g: the level must be a "
                               "height, the depth from 0 and the area above 0",
                               options->water_level, options->lake_depth, options->river_area);
}

weald_maps *weald_maps_compute(const weald_terrain *terrain, const weald_maps_options *options,
                               const weald_context *context, weald_error *error) {
    weald_maps *maps =
        check_options(options, error) ? weald_allocate(1, sizeof *maps, error) : NULL;
    if (!maps) {
        return NULL;
    }
    maps->terrain = terrain;
    maps->grids[WEALD_MAP_ELEVATION] = terrain->heights;
    /* The steps that need most scratch memory run while fewest maps exist. */
    if (!derive_water(maps, options, context, error) || !derive_light(maps, context, error) ||
        !derive_slopes(maps, context, error)) {
        weald_maps_free(maps);
        return NULL;
    }
    return maps;
}

void weald_maps_free(weald_maps *maps) {
    if (!maps) {
        return;
    }
    for (int map = 0; map < WEALD_MAP_COUNT; map++) {
        if (map != WEALD_MAP_ELEVATION) { /* The terrain owns that one. */
            weald_grid_free(&maps->grids[map]);
        }
    }
    weald_grid_free(&maps->water);
    weald_rivers_free(maps->rivers);
    free(maps);
}
