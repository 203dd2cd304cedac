#include "render/quads.h"

#include "core/memory.h"

quad_batch quads_create(void) {
    quad_batch batch = {.table = gl_texture_buffer_create()};
    glGenVertexArrays(1, &batch.vertex_array);
    glGenBuffers(1, &batch.indices);
    return batch;
}

void quads_free(quad_batch *batch) {
    glDeleteVertexArrays(1, &batch->vertex_array);
    glDeleteBuffers(1, &batch->indices);
    gl_texture_buffer_free(&batch->table);
    *batch = (quad_batch){0};
}

static bool make_room(quad_batch *batch, size_t count, weald_error *error) {
    static const uint32_t corners[6] = {0, 1, 3, 0, 3, 2};
    size_t capacity = 2 * count;
    if (!gl_has_room(2 * capacity * sizeof corners, error)) {
        return false;
    }
    uint32_t *indices = weald_allocate(capacity, sizeof corners, error);
    if (!indices) {
        return false;
    }
    for (uint32_t i = 0; i < 6 * capacity; i++) {
        indices[i] = i / 6 * 4 + corners[i % 6];
    }
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, batch->indices);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, (GLsizeiptr)(capacity * sizeof corners), indices,
                 GL_STATIC_DRAW);
    free(indices);
    batch->capacity = capacity;
    return true;
}

bool quads_draw(quad_batch *batch, const void *records, size_t count, size_t record_size,
                weald_error *error) {
    if (count == 0) {
        return true;
    }
    glBindVertexArray(batch->vertex_array);
    if ((count > batch->capacity && !make_room(batch, count, error)) ||
        !gl_has_room(count * record_size, error)) {
        return false;
    }
    gl_texture_buffer_fill(&batch->table, 0, records, count * record_size);
    glDrawElements(GL_TRIANGLES, (GLsizei)(6 * count), GL_UNSIGNED_INT, NULL);
    return true;
}
