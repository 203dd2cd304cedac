/* The pieces of OpenGL that every pass uses. */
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
enum { GL_STAGE_BINDING = 0 }; /* Of common.glsl's uniform block. */

void gl_bind_texture(int unit, GLenum target, GLuint texture);

/* A bound texture with linear filtering and no storage yet. */
GLuint gl_texture(GLenum target, GLint minify, GLint wrap);

/* A GL_TEXTURE_2D, and a GL_TEXTURE_2D_ARRAY of pictures that have one size. */
GLuint gl_picture(const weald_mipmap *picture, GLint wrap);
GLuint gl_picture_array(const weald_mipmap *const *pictures, int count, GLint wrap);

/* What `count` such pictures take. */
size_t gl_picture_bytes(const weald_mipmap *picture, int count);

/* Numbers that change in each frame, which a shader reads as a samplerBuffer of vec4. */
typedef struct {
    GLuint buffer, texture;
} gl_table;

gl_table gl_table_create(void);
void gl_table_fill(const gl_table *table, int unit, const void *rows,
                   size_t bytes); /* And binds it. */
void gl_table_free(gl_table *table);

/* Describes one attribute of the bound vertex array. Bytes are read as shares, shorts as whole. */
void gl_attribute(GLuint location, GLint count, GLenum type, size_t stride, size_t offset);

/* Ask before the driver is to take `bytes` more, or to draw: it may crash if it finds no room. */
bool gl_has_room(size_t bytes, weald_error *error);

/* False, with an error, if OpenGL ran out of memory or was misused since the last check. */
bool gl_check(weald_error *error);
