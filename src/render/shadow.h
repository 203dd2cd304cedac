/* The shadow map: how much of the sun gets through the foliage to the ground, seen from the sun.
 * It holds shares of light and not depths, so shadows are soft and move by less than a texel. */
#pragma once

#include "render/framebuffer.h"

enum { SHADOW_SIDE = 384 };

/* Casters, drawn between these two calls, write the share of light that they stop. Shaders then
 * read the map's colour texture with common.glsl's `shadow_place`. */
bool shadow_begin(framebuffer *map, weald_error *error);
void shadow_end(void);
