/* Many quads in one call. The vertex shader reads each one's numbers from a texture buffer, by
 * gl_VertexID / 4; in software that is quicker than instancing. */
#pragma once

#include "render/gl.h"

typedef struct {
    GLuint vertex_array, indices;
    size_t capacity;
    gl_texture_buffer table;
} quad_batch;

quad_batch quads_create(void);
void quads_free(quad_batch *batch);

/* Binds the texture buffer to the texture unit 0, and draws with the current program. */
bool quads_draw(quad_batch *batch, const void *records, size_t count, size_t record_size,
                weald_error *error);
