/* Small pictures for the ground at eye level. They multiply its colour: 128 leaves it as it is. */
#pragma once

#include "core/mipmap.h"
#include "scene/tufts.h"

/* Masked, on the bottom edge. Linear light is the square, so 255 is four times as bright. */
bool weald_tuft_picture(weald_tuft_kind kind, weald_mipmap *picture, weald_error *error);

static const float WEALD_FLECK_PERIOD = 41; /* Metres. */

/* Repeats. Red is meadow, green is rock and blue is litter. Alpha, on a larger scale, is the flecks
 * of sun that gaps in a canopy let through. */
bool weald_grain_picture(weald_mipmap *picture, const weald_context *context, weald_error *error);
