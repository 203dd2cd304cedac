#include "render/impostors.h"

enum { UNIT_FRAMES = 1, UNIT_COLORS, UNIT_SUNS };
enum { FRAME_ROWS = 3 }; /* For each view: its frame, its trapezoid and its bole. */

/* As in impostor.glsl. */
typedef enum { PART_WHOLE, PART_BOLE, PART_CROWN } impostor_part;

bool impostors_upload_views(impostor_pass *pass, const weald_prototype_cache *prototypes,
                            weald_error *error) {
    int count = prototypes->example_count * WEALD_IMPOSTOR_VIEWS;
    const weald_mipmap **pictures =
        weald_allocate(2 * (size_t)count, sizeof(weald_mipmap *), error);
    vec4s *frames = weald_allocate(FRAME_ROWS * (size_t)count, sizeof *frames, error);
    bool has_room =
        pictures && frames &&
        (count == 0 ||
         gl_has_room(gl_texture_bytes(&prototypes->examples->impostor_views->color, 2 * count),
                     error));
    if (has_room) {
        for (int i = 0; i < count; i++) {
            const weald_impostor_view *impostor_view =
                &prototypes->examples[i / WEALD_IMPOSTOR_VIEWS]
                     .impostor_views[i % WEALD_IMPOSTOR_VIEWS];
            pictures[i] = &impostor_view->color;
            pictures[count + i] = &impostor_view->sun;
            const vec2s *insets = impostor_view->insets;
            frames[FRAME_ROWS * i] = (vec4s){{impostor_view->left, impostor_view->bottom,
                                              impostor_view->right, impostor_view->top}};
            frames[FRAME_ROWS * i + 1] =
                (vec4s){{insets[0].x, 1 - insets[1].x, insets[0].y, 1 - insets[1].y}};
            frames[FRAME_ROWS * i + 2] = (vec4s){
                {impostor_view->bole.left, impostor_view->bole.right, impostor_view->bole.top}};
        }
        glDeleteTextures(1, &pass->colors);
        glDeleteTextures(1, &pass->suns);
        pass->colors = gl_upload_texture_array(pictures, count, GL_CLAMP_TO_EDGE);
        pass->suns = gl_upload_texture_array(pictures + count, count, GL_CLAMP_TO_EDGE);
        /* This filter is cheaper, and the leaves hide its steps. */
        glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_MIN_FILTER, GL_NEAREST_MIPMAP_NEAREST);
        glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
        gl_texture_buffer_fill(&pass->frames, UNIT_FRAMES, frames,
                               FRAME_ROWS * sizeof *frames * count);
    }
    free(pictures);
    free(frames);
    return has_room && gl_check(error);
}

bool impostors_create(impostor_pass *pass, weald_error *error) {
    static const char *const samplers[] = {"table", "frames", "colors", "suns", NULL};
    *pass = (impostor_pass){.frames = gl_texture_buffer_create(), .quads = quads_create()};
    pass->program = gl_program("impostor", NULL, samplers, error);
    pass->shadow_program = gl_program("impostor", "SHADOW", samplers, error);
    return pass->program && pass->shadow_program;
}

void impostors_free(impostor_pass *pass) {
    glDeleteProgram(pass->program);
    glDeleteProgram(pass->shadow_program);
    glDeleteTextures(1, &pass->colors);
    glDeleteTextures(1, &pass->suns);
    gl_texture_buffer_free(&pass->frames);
    quads_free(&pass->quads);
}

static void use(const impostor_pass *pass, GLuint program) {
    glUseProgram(program);
    glUniform2i(glGetUniformLocation(program, "view_counts"), WEALD_ELEVATIONS,
                WEALD_IMPOSTOR_VIEWS);
    gl_bind_texture(UNIT_FRAMES, GL_TEXTURE_BUFFER, pass->frames.texture);
    gl_bind_texture(UNIT_COLORS, GL_TEXTURE_2D_ARRAY, pass->colors);
    gl_bind_texture(UNIT_SUNS, GL_TEXTURE_2D_ARRAY, pass->suns);
}

bool impostors_cast_shadows(impostor_pass *pass, const weald_draw_list *draw_list,
                            weald_error *error) {
    use(pass, pass->shadow_program);
    return quads_draw(&pass->quads, draw_list->casters.items, draw_list->casters.count,
                      sizeof(weald_impostor), error);
}

static bool draw_part(impostor_pass *pass, const weald_draw_list *draw_list, impostor_part part,
                      weald_error *error) {
    glUniform1i(glGetUniformLocation(pass->program, "part"), (GLint)part);
    return quads_draw(&pass->quads, draw_list->impostors.items, draw_list->impostors.count,
                      sizeof(weald_impostor), error);
}

bool impostors_draw(impostor_pass *pass, const weald_draw_list *draw_list, weald_error *error) {
    use(pass, pass->program);
    glUniform1f(glGetUniformLocation(pass->program, "reach"), draw_list->impostor_reach);
    return draw_list->has_long_boles ? draw_part(pass, draw_list, PART_BOLE, error) &&
                                           draw_part(pass, draw_list, PART_CROWN, error)
                                     : draw_part(pass, draw_list, PART_WHOLE, error);
}
