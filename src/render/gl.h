/* OpenGL helpers that every pass uses. */
#pragma once

#include "core/mipmap.h"

#include <glad/gl.h>

/* Compiles assets/shaders/NAME.glsl twice, with VERTEX and with FRAGMENT defined, after
 * common.glsl. `variant` is one more macro to define, or NULL. The program's samplers take the
 * texture units 0, 1, ... in the order of `samplers`, a list that ends with NULL, or NULL. Returns
 * 0 on failure. */
GLuint gl_program(const char *name, const char *variant, const char *const *samplers,
                  weald_error *error);

enum { GL_GUSTS_UNIT = 7 };    /* The texture unit of common.glsl's `gusts`. */
enum { GL_FRAME_BINDING = 0 }; /* Of common.glsl's uniform block. */

void gl_bind_texture(int unit, GLenum target, GLuint texture);

/* A bound texture with linear filtering and no storage yet. */
GLuint gl_texture(GLenum target, GLint minify, GLint wrap);

/* A GL_TEXTURE_2D, and a GL_TEXTURE_2D_ARRAY of pictures that have one size. */
GLuint gl_upload_texture(const weald_mipmap *picture, GLint wrap);
/* Each picture has the size of the first, or half of that. */
GLuint gl_upload_texture_array(const weald_mipmap *const *pictures, int count, GLint wrap);

/* What `count` such pictures take. */
size_t gl_texture_bytes(const weald_mipmap *picture, int count);

/* Numbers that change in each frame, which a shader reads as a samplerBuffer of vec4. */
typedef struct {
    GLuint buffer, texture;
} gl_texture_buffer;

gl_texture_buffer gl_texture_buffer_create(void);
void gl_texture_buffer_fill(const gl_texture_buffer *table, int unit, const void *rows,
                            size_t bytes); /* And binds it. */
void gl_texture_buffer_free(gl_texture_buffer *table);

/* Describes one attribute of the bound vertex array. Bytes are normalised; shorts are integers. */
void gl_attribute(GLuint location, GLint count, GLenum type, size_t stride, size_t offset);

/* Call before uploading `bytes` or drawing: a driver may crash when it runs out of memory. */
bool gl_has_room(size_t bytes, weald_error *error);

/* False, with an error, if OpenGL ran out of memory or was misused since the last check. */
bool gl_check(weald_error *error);
