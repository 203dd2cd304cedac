/* The wind over the ground in view, as a texture of how far trees lean; see common.glsl. */
#pragma once

#include "render/frame_uniforms.h"

/* Starts as {0}. */
typedef struct {
    GLuint texture;
} gust_map;

void gusts_update(gust_map *map, const frame_settings *settings);
void gusts_free(gust_map *map);
