/* Each stroke is a row of a table, from which strokes.glsl makes the six corners of a quad. */
#include "render/strokes.h"

enum { STROKES_PER_CALL = 32768 }; /* Two rows each: what every OpenGL's tables can hold. */

bool strokes_create(stroke_pass *pass, weald_error *error) {
    static const char *const samplers[] = {"table", NULL};
    *pass = (stroke_pass){.program = gl_program("strokes", NULL, samplers, error),
                          .table = gl_texture_buffer_create()};
    glGenVertexArrays(1, &pass->vertex_array);
    return pass->program != 0;
}

void strokes_free(stroke_pass *pass) {
    glDeleteProgram(pass->program);
    glDeleteVertexArrays(1, &pass->vertex_array);
    gl_texture_buffer_free(&pass->table);
    *pass = (stroke_pass){0};
}

void strokes_draw(const stroke_pass *pass, const stroke_list *strokes) {
    glUseProgram(pass->program);
    glBindVertexArray(pass->vertex_array);
    glDisable(GL_DEPTH_TEST);
    for (size_t first = 0; first < strokes->count; first += STROKES_PER_CALL) {
        size_t left = strokes->count - first;
        size_t count = left < STROKES_PER_CALL ? left : STROKES_PER_CALL;
        gl_texture_buffer_fill(&pass->table, 0, strokes->items + first, count * sizeof(stroke));
        glDrawArrays(GL_TRIANGLES, 0, 6 * (GLsizei)count);
    }
    glEnable(GL_DEPTH_TEST);
}
