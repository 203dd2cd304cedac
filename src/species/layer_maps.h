/* The maps of a table's layers on one terrain, with its masks. Each is built when it is first
 * needed, and is shared with the forests that are revised from this one. */
#pragma once

#include "species/layer.h"
#include "species/mask_classes.h"

typedef struct weald_layer_maps weald_layer_maps;

/* Borrows `layers`. `last` may be NULL. */
weald_layer_maps *weald_layer_maps_create(weald_layer_maps *last, const weald_layer_list *layers,
                                          const weald_maps *maps, uint64_t seed,
                                          weald_error *error);
void weald_layer_maps_free(weald_layer_maps *self);

/* Many threads may ask at once. */
bool weald_layer_maps_view(weald_layer_maps *self, int layer, weald_layer_view *view,
                           const weald_context *context, weald_error *error);

/* Coarse cells that are 1 where any ground is neither missing nor under the sea or a lake. */
const weald_layer_map *weald_layer_maps_land(const weald_layer_maps *self);

/* Loads a mask, unless `self` or `last` has it as it is now. One for each species at most.
 * `version` then differs if the file or the classes do. */
const weald_layer_map *weald_layer_maps_mask(weald_layer_maps *self, const weald_layer_maps *last,
                                             const char *path, const weald_mask_classes *classes,
                                             uint64_t *version, const weald_context *context,
                                             weald_error *error);
