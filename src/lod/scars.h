/* The marks that fellings and fires leave on the ground, until it has greened again. */
#pragma once

#include "lod/tile_painting.h"

/* Sets each texel's `felled` and `scorched`. */
bool weald_scars_paint(const weald_tile_painting *painting, weald_error *error);
