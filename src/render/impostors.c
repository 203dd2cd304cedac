#include "render/impostors.h"

enum { UNIT_FRAMES = 1, UNIT_COLORS, UNIT_SUNS };

bool impostors_use_portraits(impostor_pass *pass, const weald_nursery *nursery,
                             weald_error *error) {
    int count = nursery->count * WEALD_AGES * WEALD_PORTRAITS;
    const weald_mipmap **pictures =
        weald_allocate(2 * (size_t)count, sizeof(weald_mipmap *), error);
    vec4s *frames = weald_allocate(2 * (size_t)count, sizeof *frames, error);
    bool has_room =
        pictures && frames &&
        (count == 0 ||
         gl_has_room(gl_picture_bytes(&nursery->examples->portraits->color, 2 * count), error));
    if (has_room) {
        for (int i = 0; i < count; i++) {
            const weald_portrait *portrait =
                &nursery->examples[i / WEALD_PORTRAITS].portraits[i % WEALD_PORTRAITS];
            pictures[i] = &portrait->color;
            pictures[count + i] = &portrait->sun;
            const vec2s *insets = portrait->insets;
            frames[2 * i] =
                (vec4s){{portrait->left, portrait->bottom, portrait->right, portrait->top}};
            frames[2 * i + 1] =
                (vec4s){{insets[0].x, 1 - insets[1].x, insets[0].y, 1 - insets[1].y}};
        }
        glDeleteTextures(1, &pass->colors);
        glDeleteTextures(1, &pass->suns);
        pass->colors = gl_picture_array(pictures, count, GL_CLAMP_TO_EDGE);
        pass->suns = gl_picture_array(pictures + count, count, GL_CLAMP_TO_EDGE);
        /* It is cheaper, and leaves hide the steps. */
        glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_MIN_FILTER, GL_NEAREST_MIPMAP_NEAREST);
        glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
        gl_table_fill(&pass->frames, UNIT_FRAMES, frames, 2 * sizeof *frames * count);
    }
    free(pictures);
    free(frames);
    return has_room && gl_check(error);
}

bool impostors_create(impostor_pass *pass, weald_error *error) {
    static const char *const samplers[] = {"table", "frames", "colors", "suns", NULL};
    *pass = (impostor_pass){.frames = gl_table_create(), .quads = quads_create()};
    pass->program = gl_program("impostor", NULL, samplers, error);
    pass->shadow_program = gl_program("impostor", "SHADOW", samplers, error);
    return pass->program && pass->shadow_program;
}

void impostors_free(impostor_pass *pass) {
    glDeleteProgram(pass->program);
    glDeleteProgram(pass->shadow_program);
    glDeleteTextures(1, &pass->colors);
    glDeleteTextures(1, &pass->suns);
    gl_table_free(&pass->frames);
    quads_free(&pass->quads);
}

static void use(const impostor_pass *pass, GLuint program) {
    glUseProgram(program);
    glUniform2i(glGetUniformLocation(program, "portraits"), WEALD_ELEVATIONS, WEALD_PORTRAITS);
    gl_bind_texture(UNIT_FRAMES, GL_TEXTURE_BUFFER, pass->frames.texture);
    gl_bind_texture(UNIT_COLORS, GL_TEXTURE_2D_ARRAY, pass->colors);
    gl_bind_texture(UNIT_SUNS, GL_TEXTURE_2D_ARRAY, pass->suns);
}

bool impostors_cast_shadows(impostor_pass *pass, const weald_sights *sights, weald_error *error) {
    use(pass, pass->shadow_program);
    return quads_draw(&pass->quads, sights->casters.items, sights->casters.count,
                      sizeof(weald_impostor), error);
}

bool impostors_draw(impostor_pass *pass, const weald_sights *sights, weald_error *error) {
    use(pass, pass->program);
    glUniform1f(glGetUniformLocation(pass->program, "reach"), sights->impostor_reach);
    return quads_draw(&pass->quads, sights->impostors.items, sights->impostors.count,
                      sizeof(weald_impostor), error);
}
