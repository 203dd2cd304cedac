#include "species/grid_layer.h"

#include "core/random.h"
#include "species/heading.h"

#include <string.h>

static bool build_from_grid(weald_layer_map *map, const weald_layer_inputs *inputs,
                            const weald_context *context, weald_error *error) {
    (void)context;
    const double rounding = 1e-6; /* As a share of a side. */
    const weald_layer *layer = inputs->layer;
    weald_region own = weald_grid_region(layer->grid);
    weald_region whole = weald_grid_region(&inputs->maps->terrain->heights);
    if (!(fabs(own.x1 / whole.x1 - 1) <= rounding && fabs(own.y1 / whole.y1 - 1) <= rounding)) {
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "the layer %s covers %.10g × %.10g m, and the terrain %.10g × %.10g m; "
                          "give both the same extent",
                          layer->name, own.x1, own.y1, whole.x1, whole.y1);
    }
    weald_grid_range range = weald_grid_measure(layer->grid);
    if (isinf(range.least) || isinf(range.greatest)) {
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "the layer %s holds an infinite value; mark missing cells with NaN",
                          layer->name);
    }
    map->grid = *layer->grid;
    return weald_distribution_of_grid(&map->distribution, &map->grid, inputs->maps, error);
}

weald_layer weald_grid_layer(const char *name, const char *unit, const weald_grid *grid) {
    uint64_t version = weald_hash_cell(0, grid->columns, grid->rows);
    for (size_t cell = 0; cell < weald_grid_cells(grid); cell++) {
        version = weald_hash_number(version, grid->values[cell]);
    }
    return (weald_layer){
        .name = name, .unit = unit, .build = build_from_grid, .grid = grid, .version = version};
}

/* Whether a heading, a map or a limit that `weald explain` blames could be meant by that name. */
static bool is_taken(const weald_layer_list *layers, const char *name) {
    static const char *const limits[] = {"water", "missing", "brush", "hidden"};
    bool taken = weald_heading_read(layers, name).column >= 0;
    for (int i = 0; i < WEALD_COUNT(limits); i++) {
        taken |= strcmp(name, limits[i]) == 0;
    }
    for (int map = 0; map < WEALD_MAP_COUNT; map++) {
        taken |= strcmp(name, weald_map_name(map)) == 0;
    }
    return taken;
}

bool weald_layers_add(weald_layer_list *layers, const weald_layer *layer, weald_error *error) {
    const size_t longest = 40; /* Bytes. */
    const char *name = layer->name;
    size_t length = strspn(name, "abcdefghijklmnopqrstuvwxyz0123456789_");
    if (name[0] < 'a' || name[length] || length > longest) {
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "'%s' cannot name a layer; use up to %zu of a to z, digits and _, with a "
                          "letter first",
                          name, longest);
    }
    if (is_taken(layers, name)) {
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "the name '%s' already has a meaning; give the layer another", name);
    }
    if (strchr(layer->unit, '%')) {
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "the layer %s cannot be in %%, which marks a percentile; give it no unit",
                          name);
    }
    if (layers->count == WEALD_LAYER_LIMIT) {
        return weald_fail(error, WEALD_ERROR_LIMIT,
                          "the layer %s is past the limit of %d, the built-in ones included", name,
                          WEALD_LAYER_LIMIT);
    }
    layers->items[layers->count++] = layer;
    return true;
}
