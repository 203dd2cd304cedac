/* A region as an asset: its ground, a few individuals of each species, and a copy for each tree. */
#pragma once

#include "scene/asset.h"

enum { WEALD_MOST_VARIANTS = 64 };

/* Fills an asset that has only its name; the tolerance is a number. Free it whether or not this
 * succeeds. */
bool weald_forest_asset_build(weald_asset *asset, const weald_forest *forest, weald_region region,
                              const weald_export_options *options, const weald_context *context,
                              weald_error *error);
