#include "render/gl.h"

#include "core/address_space.h"
#include "core/memory.h"
#include "core/shipped.h"

static bool read_shader(const char *name, weald_bytes *source, weald_error *error) {
    weald_path path = weald_shipped_path("assets/shaders", weald_path_format("%s.glsl", name).text);
    return weald_file_read(path.text, 1 << 20, source, error);
}

static bool attach_stage(GLuint program, GLenum stage, const char *variant, const char *common,
                         const char *source, weald_error *error) {
    char prelude[128];
    snprintf(prelude, sizeof prelude, "#version 330 core\n#define %s\n#define %s\n",
             stage == GL_VERTEX_SHADER ? "VERTEX" : "FRAGMENT", variant ? variant : "PLAIN");
    const char *sources[] = {prelude, common, "#line 1\n", source};
    GLuint shader = glCreateShader(stage);
    glShaderSource(shader, WEALD_COUNT(sources), sources, NULL);
    glCompileShader(shader);
    GLint compiled;
    char log[1024];
    glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    glGetShaderInfoLog(shader, sizeof log, NULL, log);
    glAttachShader(program, shader);
    glDeleteShader(shader);
    return compiled || weald_fail(error, WEALD_ERROR_SYSTEM, "%s", log);
}

static bool link_program(GLuint program, weald_error *error) {
    glLinkProgram(program);
    GLint linked;
    char log[1024];
    glGetProgramiv(program, GL_LINK_STATUS, &linked);
    glGetProgramInfoLog(program, sizeof log, NULL, log);
    return linked || weald_fail(error, WEALD_ERROR_SYSTEM, "%s", log);
}

static void bind_inputs(GLuint program, const char *const *samplers) {
    GLuint block = glGetUniformBlockIndex(program, "Frame");
    if (block != GL_INVALID_INDEX) {
        glUniformBlockBinding(program, block, GL_FRAME_BINDING);
    }
    glUseProgram(program);
    glUniform1i(glGetUniformLocation(program, "gusts"), GL_GUSTS_UNIT);
    for (int unit = 0; samplers && samplers[unit]; unit++) {
        glUniform1i(glGetUniformLocation(program, samplers[unit]), unit);
    }
}

GLuint gl_program(const char *name, const char *variant, const char *const *samplers,
                  weald_error *error) {
    if (!gl_has_room(0, error)) {
        return 0;
    }
    weald_bytes common = {0};
    weald_bytes source = {0};
    GLuint program = glCreateProgram();
    bool built = read_shader("common", &common, error) && read_shader(name, &source, error) &&
                 attach_stage(program, GL_VERTEX_SHADER, variant, (char *)common.data,
                              (char *)source.data, error) &&
                 attach_stage(program, GL_FRAGMENT_SHADER, variant, (char *)common.data,
                              (char *)source.data, error) &&
                 link_program(program, error);
    free(common.data);
    free(source.data);
    if (!built) {
        weald_error_locate(error, "the shader %s.glsl", name);
        glDeleteProgram(program);
        return 0;
    }
    bind_inputs(program, samplers);
    return program;
}

void gl_bind_texture(int unit, GLenum target, GLuint texture) {
    glActiveTexture(GL_TEXTURE0 + unit);
    glBindTexture(target, texture);
}

GLuint gl_texture(GLenum target, GLint minify, GLint wrap) {
    GLuint texture;
    glGenTextures(1, &texture);
    glBindTexture(target, texture);
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, minify);
    glTexParameteri(target, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
    glTexParameteri(target, GL_TEXTURE_WRAP_S, wrap);
    glTexParameteri(target, GL_TEXTURE_WRAP_T, wrap);
    return texture;
}

/* Reading one level, not two, halves the cost of a texture in software. */
static const GLint PICTURE_FILTER = GL_LINEAR_MIPMAP_NEAREST;

GLuint gl_upload_texture(const weald_mipmap *picture, GLint wrap) {
    GLuint texture = gl_texture(GL_TEXTURE_2D, PICTURE_FILTER, wrap);
    for (int level = 0; level < picture->count; level++) {
        const weald_image *image = &picture->levels[level];
        glTexImage2D(GL_TEXTURE_2D, level, GL_RGBA8, image->width, image->height, 0, GL_RGBA,
                     GL_UNSIGNED_BYTE, image->pixels);
    }
    return texture;
}

/* Fills a layer's finest level from a picture of half its size. */
static void upload_doubled(const weald_image *half, int layer) {
    weald_pixel strip[8192];
    int side = 2 * half->width, rows = weald_min(WEALD_COUNT(strip) / side, side);
    for (int top = 0; top < side; top += rows) {
        for (int i = 0; i < rows * side; i++) {
            strip[i] = *weald_image_at(half, i % side / 2, (top + i / side) / 2);
        }
        glTexSubImage3D(GL_TEXTURE_2D_ARRAY, 0, 0, top, layer, side, rows, 1, GL_RGBA,
                        GL_UNSIGNED_BYTE, strip);
    }
}

GLuint gl_upload_texture_array(const weald_mipmap *const *pictures, int count, GLint wrap) {
    GLuint texture = gl_texture(GL_TEXTURE_2D_ARRAY, PICTURE_FILTER, wrap);
    for (int level = 0; count > 0 && level < pictures[0]->count; level++) {
        int side = pictures[0]->levels[level].width;
        glTexImage3D(GL_TEXTURE_2D_ARRAY, level, GL_RGBA8, side, side, count, 0, GL_RGBA,
                     GL_UNSIGNED_BYTE, NULL);
        for (int layer = 0; layer < count; layer++) {
            int own = level - (pictures[0]->count - pictures[layer]->count);
            if (own < 0) {
                upload_doubled(pictures[layer]->levels, layer);
            } else {
                glTexSubImage3D(GL_TEXTURE_2D_ARRAY, level, 0, 0, layer, side, side, 1, GL_RGBA,
                                GL_UNSIGNED_BYTE, pictures[layer]->levels[own].pixels);
            }
        }
    }
    return texture;
}

size_t gl_texture_bytes(const weald_mipmap *picture, int count) {
    const weald_image *finest = &picture->levels[0];
    return (size_t)count * finest->width * finest->height * sizeof(weald_pixel) * 4 / 3;
}

gl_texture_buffer gl_texture_buffer_create(void) {
    gl_texture_buffer table;
    glGenBuffers(1, &table.buffer);
    glGenTextures(1, &table.texture);
    return table;
}

void gl_texture_buffer_fill(const gl_texture_buffer *table, int unit, const void *rows,
                            size_t bytes) {
    glBindBuffer(GL_TEXTURE_BUFFER, table->buffer);
    /* Never a power of two, for which llvmpipe would compile the shaders a second time. */
    size_t room = bytes | 3 * sizeof(float[4]);
    glBufferData(GL_TEXTURE_BUFFER, (GLsizeiptr)room, NULL, GL_STREAM_DRAW);
    glBufferSubData(GL_TEXTURE_BUFFER, 0, (GLsizeiptr)bytes, rows);
    gl_bind_texture(unit, GL_TEXTURE_BUFFER, table->texture);
    glTexBuffer(GL_TEXTURE_BUFFER, GL_RGBA32F, table->buffer);
}

void gl_texture_buffer_free(gl_texture_buffer *table) {
    glDeleteTextures(1, &table->texture);
    glDeleteBuffers(1, &table->buffer);
    *table = (gl_texture_buffer){0};
}

void gl_attribute(GLuint location, GLint count, GLenum type, size_t stride, size_t offset) {
    glEnableVertexAttribArray(location);
    if (type == GL_UNSIGNED_SHORT) {
        glVertexAttribIPointer(location, count, type, (GLsizei)stride, (const void *)offset);
    } else {
        glVertexAttribPointer(location, count, type, type != GL_FLOAT, (GLsizei)stride,
                              (const void *)offset);
    }
}

bool gl_has_room(size_t bytes, weald_error *error) {
    return weald_address_space_check(bytes + WEALD_DRIVER_RESERVE, "drawing", error);
}

bool gl_check(weald_error *error) {
    GLenum fault = glGetError();
    if (fault == GL_OUT_OF_MEMORY) {
        return weald_fail(error, WEALD_ERROR_MEMORY,
                          "OpenGL ran out of memory; try a smaller --size or a lower --quality");
    }
    return fault == GL_NO_ERROR ||
           weald_fail(error, WEALD_ERROR_SYSTEM, "OpenGL reported the error 0x%x", fault);
}
