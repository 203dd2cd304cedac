#include "render/sky.h"

enum { MERIDIANS = 48, PARALLELS = 32, INDEX_COUNT = 6 * MERIDIANS * PARALLELS };

bool sky_create(sky_pass *sky, weald_error *error) {
    *sky = (sky_pass){.program = gl_program("sky", NULL, NULL, error)};
    if (!sky->program) {
        return false;
    }
    glUniform2i(glGetUniformLocation(sky->program, "lines"), MERIDIANS, PARALLELS);
    static const int corners[6] = {0, 1, MERIDIANS + 2, 0, MERIDIANS + 2, MERIDIANS + 1};
    uint16_t indices[INDEX_COUNT];
    for (int i = 0; i < INDEX_COUNT; i++) {
        int quad = i / 6;
        indices[i] = (uint16_t)(quad + quad / MERIDIANS + corners[i % 6]);
    }
    glGenVertexArrays(1, &sky->vertex_array);
    glBindVertexArray(sky->vertex_array);
    glGenBuffers(1, &sky->indices);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, sky->indices);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, sizeof indices, indices, GL_STATIC_DRAW);
    return true;
}

void sky_free(sky_pass *sky) {
    glDeleteProgram(sky->program);
    glDeleteVertexArrays(1, &sky->vertex_array);
    glDeleteBuffers(1, &sky->indices);
    glDeleteTextures(1, &sky->clouds);
    *sky = (sky_pass){0};
}

void sky_cloud(sky_pass *sky, const weald_image *clouds) {
    glDeleteTextures(1, &sky->clouds);
    sky->clouds = gl_texture(GL_TEXTURE_2D, GL_LINEAR, GL_CLAMP_TO_EDGE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, clouds->width, clouds->height, 0, GL_RGBA,
                 GL_UNSIGNED_BYTE, clouds->pixels);
}

void sky_draw(const sky_pass *sky) {
    glUseProgram(sky->program);
    glBindVertexArray(sky->vertex_array);
    gl_bind_texture(0, GL_TEXTURE_2D, sky->clouds);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_LEQUAL);
    glDepthRange(1, 1);
    glDrawElements(GL_TRIANGLES, INDEX_COUNT, GL_UNSIGNED_SHORT, NULL);
    glDepthRange(0, 1);
    glDepthFunc(GL_LESS);
}
