/* Layers of the caller's own, from grids. */
#pragma once

#include "species/layer.h"

/* `grid` covers the terrain exactly, in cells of any size; nothing grows by a criterion on it where
 * it is NaN. The layer borrows all three. */
weald_layer weald_grid_layer(const char *name, const char *unit, const weald_grid *grid);

/* Lets tables that are read with `layers` have a column of the layer's name. The list, and those
 * tables, borrow `layer`. */
bool weald_layers_add(weald_layer_list *layers, const weald_layer *layer, weald_error *error);
