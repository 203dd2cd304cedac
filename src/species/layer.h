/* A layer is a named value over the terrain, which a species' criterion can look at. It can be
 * sampled at a place and along a row, bounded over a box, and has a distribution.
 * builtin_layers.c lists those that every table has; grid_layer.h makes others. */
#pragma once

#include "species/distribution.h"
#include "species/minmax_pyramid.h"
#include "species/patch_noise.h"

typedef struct weald_layer weald_layer;

/* What is computed once for a layer, on one terrain and seed. */
typedef struct {
    weald_grid grid; /* The values, or what the layer's functions derive them from. */
    bool owns_grid;
    weald_minmax_pyramid pyramid; /* Of the grid. */
    weald_distribution distribution;
} weald_layer_map;

/* A layer on a terrain, ready to be sampled. */
typedef struct {
    const weald_layer *layer;
    const weald_layer_map *map;
    const weald_maps *maps;
    weald_noise_placement placement; /* Of a layer that `is_per_species`. */
} weald_layer_view;

typedef struct {
    const weald_layer *layer;
    const weald_maps *maps;
    uint64_t key;                 /* A hash of the seed and the layer's name. */
    const weald_layer_map *basis; /* The map of the layer's `basis`, or NULL. */
} weald_layer_inputs;

typedef enum {
    WEALD_LAYER_AMOUNT,
    WEALD_LAYER_COMPASS, /* Degrees that go round; NaN on level ground, which suits any range. */
    WEALD_LAYER_RANK, /* Only the order of the values has a meaning, so bounds are percentiles. */
} weald_layer_scale;

/* Only `name`, `unit` and `build` are required. */
struct weald_layer {
    const char *name; /* Also the name of its column. */
    const char *unit; /* Empty if it has none. */
    weald_layer_scale scale;
    bool is_index;       /* Cells and axes give plain numbers, although it has a unit. */
    bool is_incline;     /* fmax and fmin scale its tangent, as in the report's equations. */
    bool is_common;      /* Lists show it before the others. */
    bool is_per_species; /* Each species places it by its `patch`; it has no column of its own. */
    bool follows_seed, ignores_terrain; /* These decide when a revised forest builds it again. */

    weald_map terrain_map; /* For `build`, if the layer is one of the terrain's maps. */
    /* Fills the map's grid and distribution. What it leaves after a failure is freed. */
    bool (*build)(weald_layer_map *map, const weald_layer_inputs *inputs,
                  const weald_context *context, weald_error *error);
    const char *basis;      /* The name of another layer that `build` reads. */
    const weald_grid *grid; /* For `build`, if the layer is a caller's grid. */
    uint64_t version;       /* Differs between layers of one name and different values. */

    /* Without these, the grid is interpolated, and the pyramid bounds it. */
    float (*value_at)(const weald_layer_view *view, double x, double y);
    bool (*may_reach)(const weald_layer_view *view, weald_region region, float low, float high);
    /* Quicker ways to many values: along a row, or at the centres of all the terrain's cells. */
    void (*values_along)(const weald_layer_view *view, weald_transect places, float *values);
    bool (*rasterize)(const weald_layer_view *view, weald_grid *raster,
                      const weald_context *context, weald_error *error);

    /* Whether a value means that the terrain lacks what is measured, and that lack: "no water". */
    bool (*is_absent)(float value);
    const char *absence;
    /* For a rank, words in place of numbers: for a place below a criterion's best values, above
     * them, and beyond its end; and for a bound that is not a percentile. */
    struct {
        const char *below, *above, *beyond, *not_a_percentile;
    } words;
};

/* ---- Lists ---- */

enum { WEALD_LAYER_LIMIT = 64 };    /* So that a uint64_t has a bit for each. */
enum { WEALD_LAYER_ELEVATION = 0 }; /* Every list starts with it. */

/* The layers that one table can name. Elsewhere, an `int layer` is an index into such a list. */
typedef struct {
    const weald_layer *items[WEALD_LAYER_LIMIT];
    int count;
} weald_layer_list;

/* The layer of exactly that name, or -1. */
int weald_layers_find(const weald_layer_list *layers, const char *name);

/* Writes the layers that all species share, the common ones first, and returns how many. */
int weald_layers_for_display(const weald_layer_list *layers, int order[WEALD_LAYER_LIMIT]);

/* The same for those that are worth reading beside the terrain's maps: no such map, and no rank. */
int weald_layers_beyond_maps(const weald_layer_list *layers, int order[WEALD_LAYER_LIMIT]);

/* ---- Sampling ---- */

/* The unit that cells and axes are written in. */
static inline const char *weald_layer_written_unit(const weald_layer *layer) {
    return layer->is_index ? "" : layer->unit;
}

/* The layer's `absence` if that is what `value` means; otherwise NULL. */
static inline const char *weald_layer_absence(const weald_layer *layer, float value) {
    return layer->is_absent && layer->is_absent(value) ? layer->absence : NULL;
}

/* The place is on the terrain. */
static inline float weald_layer_at(const weald_layer_view *view, double x, double y) {
    return view->layer->value_at ? view->layer->value_at(view, x, y)
                                 : weald_grid_sample(&view->map->grid, x, y);
}

/* The values at the centres of a run of the terrain's cells, in `room` or where they already lie.
 * `raster` is what the layer's `rasterize` made, or is empty. */
const float *weald_layer_along(const weald_layer_view *view, const weald_grid *raster,
                               weald_run run, float *room);

/* False only if the layer is outside low..high all over `region`, which is on the terrain. */
bool weald_layer_may_reach(const weald_layer_view *view, weald_region region, float low,
                           float high);

/* Fills a distribution by sampling places. The caller frees its `sorted`. */
bool weald_layer_sample_places(const weald_layer_view *view, weald_distribution *distribution,
                               weald_error *error);

/* Makes `raster` in the terrain's shape, with NaN at its missing cells and where the layer is
 * absent. Free it whether or not this succeeds. */
bool weald_layer_rasterize(const weald_layer_view *view, weald_grid *raster,
                           const weald_context *context, weald_error *error);
