/* The wind over the ground in view, as a texture of how far trees lean; see common.glsl. */
#pragma once

#include "render/stage.h"

/* Starts as 0. */
typedef struct {
    GLuint texture;
} gust_map;

void gusts_update(gust_map *map, const stage_setting *setting);
void gusts_free(gust_map *map);
