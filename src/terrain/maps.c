/* Deriving every map from a terrain, each from those before it. */
#include "terrain/maps.h"

#include "core/jobs.h"
#include "terrain/drainage.h"
#include "terrain/fill.h"
#include "terrain/lakes.h"
#include "terrain/rivers.h"
#include "terrain/sky_view.h"
#include "terrain/slopes.h"

#include <assert.h>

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

typedef struct {
    weald_maps *maps;
    const weald_maps_options *options;
    weald_flow flow;
} derivation;

static bool derive_flow(void *user, const weald_context *context, weald_error *error) {
    derivation *job = user;
    weald_maps *maps = job->maps;
    const weald_grid *heights = &maps->terrain->heights;
    weald_grid *filled = &maps->grids[WEALD_MAP_FILLED];
    return create_map(maps, WEALD_MAP_FILLED, error) &&
           weald_fill(heights, filled, context, error) &&
           weald_grid_create(&maps->water, heights, error) &&
           weald_find_lakes(heights, filled, job->options->lake_depth, maps->sea_level,
                            &maps->water, error) &&
           weald_progress(context, "lakes", 1, error) &&
           weald_flow_find(heights, filled, &job->flow, context, error);
}

static bool begin_light(void *user, const weald_context *context, weald_error *error) {
    weald_maps *maps = ((derivation *)user)->maps;
    return create_map(maps, WEALD_MAP_ACCESSIBILITY, error) &&
           weald_sky_view_begin(&maps->terrain->heights, &maps->grids[WEALD_MAP_ACCESSIBILITY],
                                context, error);
}

static bool finish_light(void *user, const weald_context *context, weald_error *error) {
    weald_maps *maps = ((derivation *)user)->maps;
    return weald_sky_view_finish(&maps->terrain->heights, &maps->grids[WEALD_MAP_ACCESSIBILITY],
                                 context, error);
}

static bool derive_drainage(derivation *job, const weald_context *context, weald_error *error) {
    return create_map(job->maps, WEALD_MAP_DRAINAGE, error) &&
           weald_drainage(&job->flow, &job->maps->grids[WEALD_MAP_DRAINAGE], context, error);
}

static bool derive_rivers(void *user, const weald_context *context, weald_error *error) {
    derivation *job = user;
    weald_maps *maps = job->maps;
    const weald_grid *heights = &maps->terrain->heights;
    double source_area = job->options->river_area;
    if (isnan(source_area)) {
        source_area = SOURCE_AREA_PER_METRE * fmax(sqrt(heights->dx * heights->dy), 1);
    }
    maps->rivers = weald_allocate(1, sizeof(weald_rivers), error);
    return maps->rivers &&
           (isinf(source_area) || (weald_trace_rivers(maps, &job->flow, source_area,
                                                      &maps->rivers->reaches, context, error) &&
                                   weald_rivers_index(maps->rivers, heights, error) &&
                                   weald_progress(context, "rivers", 1, error)));
}

static bool derive_in_turn(derivation *job, const weald_context *context, weald_error *error) {
    return derive_flow(job, context, error) && derive_drainage(job, context, error) &&
           derive_rivers(job, context, error) && begin_light(job, context, error) &&
           finish_light(job, context, error);
}

/* Flow and rivers cannot be divided, so half of the light is found beside each. */
static bool derive_side_by_side(derivation *job, const weald_context *context, weald_error *error) {
    return weald_run_alongside(derive_flow, begin_light, job, context, error) &&
           derive_drainage(job, context, error) &&
           weald_run_alongside(derive_rivers, finish_light, job, context, error);
}

/* The steps that need most scratch memory run while fewest maps exist. */
static bool derive(weald_maps *maps, const weald_maps_options *options, bool in_turn,
                   const weald_context *context, weald_error *error) {
    derivation job = {.maps = maps, .options = options};
    bool going = (in_turn ? derive_in_turn : derive_side_by_side)(&job, context, error);
    weald_flow_free(&job.flow);
    return going && create_map(maps, WEALD_MAP_SLOPE, error) &&
           create_map(maps, WEALD_MAP_HUMIDITY, error) &&
           create_map(maps, WEALD_MAP_STREAM_POWER, error) &&
           weald_derive_slopes(maps->grids, context, error);
}

static bool check_options(const weald_maps_options *options, weald_error *error) {
    bool right =
        options->water_level < FLT_MAX && options->lake_depth >= 0 && !(options->river_area <= 0);
    return right || weald_fail(error, WEALD_ERROR_INPUT,
                               "water level %g, lake depth %g, river area %g: the level must be a "
                               "height, the depth from 0 and the area above 0",
                               options->water_level, options->lake_depth, options->river_area);
}

/* Smoothing lifts the black of an 8-bit image, but a sea that was stored there is still all sea. */
static void set_sea(weald_maps *maps, double level) {
    maps->sea_level = maps->sea_top = (float)fmax(level, -FLT_MAX);
    const float *terrace = maps->terrain->lowest_terrace;
    if (maps->sea_level >= terrace[0] && maps->sea_level < terrace[1]) {
        maps->sea_level = terrace[1];
        maps->sea_top = -FLT_MAX;
    }
}

static weald_maps *compute(const weald_terrain *terrain, const weald_maps_options *options,
                           bool in_turn, const weald_context *context, weald_error *error) {
    weald_maps *maps =
        check_options(options, error) ? weald_allocate(1, sizeof *maps, error) : NULL;
    if (!maps) {
        return NULL;
    }
    maps->terrain = terrain;
    maps->grids[WEALD_MAP_ELEVATION] = terrain->heights;
    maps->height_range = weald_grid_measure(&terrain->heights);
    set_sea(maps, options->water_level);
    if (!derive(maps, options, in_turn, context, error)) {
        weald_maps_free(maps);
        return NULL;
    }
    return maps;
}

weald_maps *weald_maps_compute(const weald_terrain *terrain, const weald_maps_options *options,
                               const weald_context *context, weald_error *error) {
    return compute(terrain, options, false, context, error);
}

weald_maps *weald_maps_compute_in_turn(const weald_terrain *terrain,
                                       const weald_maps_options *options,
                                       const weald_context *context, weald_error *error) {
    return compute(terrain, options, true, context, error);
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
