/* One growing OpenGL buffer that many meshes share, so that one call can draw them all. */
#pragma once

#include "core/memory.h"
#include "render/gl.h"

/* In the pool's units. */
typedef struct {
    size_t start, length;
} pool_span;

typedef struct {
    size_t unit;   /* Bytes; set this, and leave the rest zero. */
    GLuint buffer; /* Replaced when the pool grows. */
    size_t capacity;
    WEALD_LIST(pool_span) taken; /* In order. */
} buffer_pool;

bool pool_allocate(buffer_pool *pool, size_t bytes, pool_span *span, weald_error *error);
void pool_release(buffer_pool *pool, pool_span span);
void pool_free(buffer_pool *pool);
