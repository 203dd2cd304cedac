#include "render/sky.h"

enum { MERIDIANS = 48, PARALLELS = 32, INDEX_COUNT = 6 * MERIDIANS * PARALLELS };

static GLuint create_program(const char *variant, weald_error *error) {
    GLuint program = gl_program("sky", variant, NULL, error);
    if (program) {
        glUniform2i(glGetUniformLocation(program, "lines"), MERIDIANS, PARALLELS);
    }
    return program;
}

bool sky_create(sky_pass *sky, weald_error *error) {
    *sky =
        (sky_pass){.below = create_program(NULL, error), .above = create_program("CLOUDY", error)};
    if (!sky->below || !sky->above) {
        return false;
    }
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
    glDeleteProgram(sky->below);
    glDeleteProgram(sky->above);
    glDeleteVertexArrays(1, &sky->vertex_array);
    glDeleteBuffers(1, &sky->indices);
    glDeleteTextures(1, &sky->clouds);
    *sky = (sky_pass){0};
}

void sky_set_clouds(sky_pass *sky, const weald_image *clouds) {
    glDeleteTextures(1, &sky->clouds);
    sky->clouds = gl_texture(GL_TEXTURE_2D, GL_LINEAR, GL_CLAMP_TO_EDGE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, clouds->width, clouds->height, 0, GL_RGBA,
                 GL_UNSIGNED_BYTE, clouds->pixels);
}

static void draw_half(GLuint program, int first_index) {
    glUseProgram(program);
    glDrawElements(GL_TRIANGLES, INDEX_COUNT / 2, GL_UNSIGNED_SHORT,
                   (void *)(first_index * sizeof(uint16_t)));
}

void sky_draw(const sky_pass *sky) {
    glBindVertexArray(sky->vertex_array);
    gl_bind_texture(0, GL_TEXTURE_2D, sky->clouds);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_LEQUAL);
    glDepthRange(1, 1);
    draw_half(sky->below, 0);
    draw_half(sky->above, INDEX_COUNT / 2);
    glDepthRange(0, 1);
    glDepthFunc(GL_LESS);
}
