/* One tree as an asset: its levels of detail, and its pose or its motion. */
#pragma once

#include "scene/asset.h"
#include "tree/grow.h"

/* Fills an asset that has only its name. Free it whether or not this succeeds. */
bool weald_tree_asset_build(weald_asset *asset, const weald_model *model,
                            const weald_grow_options *growth, const weald_export_options *options,
                            weald_error *error);
