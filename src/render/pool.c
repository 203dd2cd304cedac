#include "render/pool.h"

#include <string.h>

static bool enlarge(buffer_pool *pool, size_t needed, weald_error *error) {
    const size_t least_bytes = 32 << 20; /* Copying stalls a frame, so start roomy. */
    size_t capacity = needed + needed / 2 + least_bytes / pool->unit;
    if (!gl_has_room(capacity * pool->unit, error)) {
        return false;
    }
    GLuint larger;
    glGenBuffers(1, &larger);
    glBindBuffer(GL_COPY_WRITE_BUFFER, larger);
    glBufferData(GL_COPY_WRITE_BUFFER, (GLsizeiptr)(capacity * pool->unit), NULL, GL_STATIC_DRAW);
    if (pool->buffer) {
        glBindBuffer(GL_COPY_READ_BUFFER, pool->buffer);
        glCopyBufferSubData(GL_COPY_READ_BUFFER, GL_COPY_WRITE_BUFFER, 0, 0,
                            (GLsizeiptr)(pool->capacity * pool->unit));
        glDeleteBuffers(1, &pool->buffer);
    }
    pool->buffer = larger;
    pool->capacity = capacity;
    return true;
}

/* Takes the first gap that fits. */
bool pool_allocate(buffer_pool *pool, size_t bytes, pool_span *span, weald_error *error) {
    if (!weald_list_reserve(&pool->taken, 1, error)) {
        return false;
    }
    *span = (pool_span){0, bytes / pool->unit + 1};
    pool_span *next = pool->taken.items;
    pool_span *end = next + pool->taken.count;
    for (; next < end && next->start < span->start + span->length; next++) {
        span->start = next->start + next->length;
    }
    size_t needed = span->start + span->length;
    if (needed > pool->capacity && !enlarge(pool, needed, error)) {
        return false;
    }
    memmove(next + 1, next, (end - next) * sizeof *next);
    *next = *span;
    pool->taken.count++;
    return true;
}

void pool_release(buffer_pool *pool, pool_span span) {
    pool_span *found = pool->taken.items;
    while (found->start != span.start) {
        found++;
    }
    pool_span *last = pool->taken.items + --pool->taken.count;
    memmove(found, found + 1, (last - found) * sizeof *found);
}

void pool_free(buffer_pool *pool) {
    glDeleteBuffers(1, &pool->buffer);
    free(pool->taken.items);
    *pool = (buffer_pool){0};
}
