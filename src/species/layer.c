#include "species/layer.h"

#include <string.h>

/* ---- Lists ---- */

int weald_layers_find(const weald_layer_list *layers, const char *name) {
    int layer = layers->count - 1;
    while (layer >= 0 && strcmp(layers->items[layer]->name, name) != 0) {
        layer--;
    }
    return layer;
}

int weald_layers_for_display(const weald_layer_list *layers, int order[WEALD_LAYER_LIMIT]) {
    int count = 0;
    for (int common = 1; common >= 0; common--) {
        for (int i = 0; i < layers->count; i++) {
            if (layers->items[i]->is_common == common && !layers->items[i]->is_per_species) {
                order[count++] = i;
            }
        }
    }
    return count;
}

static bool is_terrain_map(const weald_layer *layer) {
    return strcmp(layer->name, weald_map_name(layer->terrain_map)) == 0;
}

int weald_layers_beyond_maps(const weald_layer_list *layers, int order[WEALD_LAYER_LIMIT]) {
    int kept = 0;
    for (int i = 0, count = weald_layers_for_display(layers, order); i < count; i++) {
        const weald_layer *layer = layers->items[order[i]];
        if (layer->scale != WEALD_LAYER_RANK && !is_terrain_map(layer)) {
            order[kept++] = order[i];
        }
    }
    return kept;
}

/* ---- Sampling ---- */

const float *weald_layer_along(const weald_layer_view *view, const weald_grid *raster,
                               weald_run run, float *room) {
    const weald_grid *heights = &view->maps->terrain->heights;
    const weald_grid *grid = &view->map->grid;
    weald_transect centres = weald_run_centres(heights, run);
    if (raster->values) {
        return weald_grid_at(raster, run.column, run.row);
    }
    if (view->layer->values_along) {
        view->layer->values_along(view, centres, room);
        return room;
    }
    if (!view->layer->value_at && grid->columns == heights->columns &&
        grid->rows == heights->rows) {
        return weald_grid_at(grid, run.column, run.row);
    }
    for (int i = 0; i < run.count; i++) {
        room[i] = weald_layer_at(view, centres.x + i * centres.step, centres.y);
    }
    return room;
}

bool weald_layer_may_reach(const weald_layer_view *view, weald_region region, float low,
                           float high) {
    return view->layer->may_reach
               ? view->layer->may_reach(view, region, low, high)
               : weald_minmax_pyramid_may_reach(&view->map->pyramid, region, low, high);
}

static float sample_place(const void *view, double x, double y) {
    return weald_layer_at(view, x, y);
}

bool weald_layer_sample_places(const weald_layer_view *view, weald_distribution *distribution,
                               weald_error *error) {
    return weald_distribution_of_places(distribution, sample_place, view, view->maps, error);
}

static void rasterize_run(const weald_layer_view *view, weald_run run, weald_grid *raster) {
    float room[WEALD_LONGEST_RUN];
    const float *values =
        weald_layer_along(view, view->layer->rasterize ? raster : &(weald_grid){0}, run, room);
    const float *ground = weald_grid_at(&view->maps->terrain->heights, run.column, run.row);
    float *cells = weald_grid_at(raster, run.column, run.row);
    for (int i = 0; i < run.count; i++) {
        cells[i] =
            isnan(ground[i]) || weald_layer_absence(view->layer, values[i]) ? NAN : values[i];
    }
}

bool weald_layer_rasterize(const weald_layer_view *view, weald_grid *raster,
                           const weald_context *context, weald_error *error) {
    bool going = view->layer->rasterize
                     ? view->layer->rasterize(view, raster, context, error)
                     : weald_grid_create(raster, &view->maps->terrain->heights, error);
    for (int row = 0; going && row < raster->rows; row++) {
        for (int column = 0; column < raster->columns; column += WEALD_LONGEST_RUN) {
            rasterize_run(view, weald_run_from(raster, column, row), raster);
        }
        going = weald_progress(context, view->layer->name, (row + 1.0) / raster->rows, error);
    }
    return going;
}
