/* An asset as a text USD layer, with its pictures in a folder beside it. */
#pragma once

#include "scene/asset.h"

/* The instances are one PointInstancer, which holds their prototypes. */
bool weald_usda_write(const weald_asset *asset, const char *path, const weald_context *context,
                      weald_error *error);
